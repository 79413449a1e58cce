/** Says who is calling, from Spring Security or the servlet request. */
@NullMarked
package dev.pare.spring.internal.caller;

import org.jspecify.annotations.NullMarked;
