/** Spring MVC: from the request to the converter that writes. */
@NullMarked
package dev.pare.spring.internal.mvc;

import org.jspecify.annotations.NullMarked;
