/** The pipeline that turns a create or an update into a planned write, and sends it. Not API. */
@NullMarked
package io.stardao.dao.internal.write;

import org.jspecify.annotations.NullMarked;
