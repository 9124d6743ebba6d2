/** Text for and from people: values as text, names as they are typed, and text files. */
@NullMarked
package io.winnow.core.internal.text;

import org.jspecify.annotations.NullMarked;
