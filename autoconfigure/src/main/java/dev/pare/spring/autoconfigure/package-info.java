/** Auto-configuration. */
@NullMarked
package dev.pare.spring.autoconfigure;

import org.jspecify.annotations.NullMarked;
