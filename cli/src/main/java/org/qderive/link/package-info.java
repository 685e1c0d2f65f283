/**
 * A step of the build, which is not shipped. javac leaves each lambda, and each record's {@code equals} and {@code hashCode},
 * for the JVM to link when it is first reached. That is a quarter of the time of a small run, and the archive of classes does not
 * save it. This step writes the same links out as ordinary classes and methods, in qderive's own part of the runnable jar.
 */
@NullMarked
package org.qderive.link;

import org.jspecify.annotations.NullMarked;
