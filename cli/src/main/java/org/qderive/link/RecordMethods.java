package org.qderive.link;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** A record's {@code equals} and {@code hashCode}, with the values that {@link java.lang.runtime.ObjectMethods} gives them. */
final class RecordMethods {
    private static final Type OBJECTS = Type.getType(Objects.class);
    private static final int HASH_FACTOR = 31;

    private RecordMethods() {}

    static boolean covers(InvokeDynamicInsnNode site) {
        return site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods") && !site.name.equals("toString");
    }

    /** Adds a static method that does what the site does. */
    static Method write(ClassNode host, InvokeDynamicInsnNode site) {
        Method method = new Method("linked$" + site.name, site.desc);
        GeneratorAdapter code = Linker.helper(host, method);
        List<Handle> components =
                Arrays.stream(site.bsmArgs).skip(2).map(Handle.class::cast).toList();
        if (site.name.equals("equals")) {
            compare(code, Type.getObjectType(host.name), components);
        } else {
            hash(code, components);
        }
        return method;
    }

    private static void compare(GeneratorAdapter code, Type record, List<Handle> components) {
        Label different = code.newLabel();
        code.loadArg(1);
        code.instanceOf(record);
        code.ifZCmp(GeneratorAdapter.EQ, different);
        for (Handle component : components) {
            load(code, 0, component);
            load(code, 1, component);
            code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
            code.ifZCmp(GeneratorAdapter.EQ, different);
        }
        code.push(true);
        code.returnValue();
        code.mark(different);
        code.visitFrame(
                Opcodes.F_NEW, 2, new Object[] {record.getInternalName(), "java/lang/Object"}, 0, new Object[0]);
        code.push(false);
        code.returnValue();
    }

    private static void hash(GeneratorAdapter code, List<Handle> components) {
        code.push(0);
        for (Handle component : components) {
            code.push(HASH_FACTOR);
            code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
            load(code, 0, component);
            code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
            code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
        }
        code.returnValue();
    }

    /** A component of an argument, boxed if it is primitive. A box compares and hashes as a record's component must. */
    private static void load(GeneratorAdapter code, int argument, Handle component) {
        Type owner = Type.getObjectType(component.getOwner());
        Type type = Type.getType(component.getDesc());
        code.loadArg(argument);
        code.checkCast(owner);
        code.getField(owner, component.getName(), type);
        code.valueOf(type);
    }
}
