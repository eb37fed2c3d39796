/** A Dropwizard application whose models are annotated for Jackson 2 only. */
@NullMarked
package com.example.orgs;

import org.jspecify.annotations.NullMarked;
