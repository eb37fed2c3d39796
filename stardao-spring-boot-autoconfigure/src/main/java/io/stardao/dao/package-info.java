/** The DAO interface, the base class that all stores share, and the context that a DAO runs in. */
@NullMarked
package io.stardao.dao;

import org.jspecify.annotations.NullMarked;
