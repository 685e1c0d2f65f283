package org.qderive.link;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The class that {@link java.lang.invoke.LambdaMetafactory} would make for one lambda or method reference. It holds the captured
 * values, and calls the target through a bridge in the host, where private targets are within reach.
 */
final class Lambda {
    private static final Type OBJECT = Type.getType(Object.class);
    private static final Method CONSTRUCTOR = Method.getMethod("void <init>()");
    private static final Method INITIALISER = Method.getMethod("void <clinit>()");

    private final ClassNode host;
    private final InvokeDynamicInsnNode site;
    private final int number;
    private final ClassNode own = new ClassNode();
    private final Type[] captured;

    Lambda(ClassNode host, InvokeDynamicInsnNode site, int number) {
        this.host = host;
        this.site = site;
        this.number = number;
        captured = Type.getArgumentTypes(site.desc);
    }

    static boolean isMadeAt(InvokeDynamicInsnNode site) {
        return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && site.bsm.getName().equals("metafactory")
                && ((Handle) site.bsmArgs[1]).getTag() != Opcodes.H_INVOKESPECIAL;
    }

    String name() {
        return host.name + "$$Linked" + number;
    }

    /** The call that takes the place of the site. */
    MethodInsnNode creation() {
        return Linker.call(own, new Method("of", site.desc));
    }

    ClassNode write() {
        own.visit(
                host.version,
                Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC,
                name(),
                null,
                OBJECT.getInternalName(),
                new String[] {Type.getReturnType(site.desc).getInternalName()});
        Type self = Type.getObjectType(name());
        Method constructor = new Method(CONSTRUCTOR.getName(), Type.VOID_TYPE, captured);
        GeneratorAdapter building = new GeneratorAdapter(Opcodes.ACC_PRIVATE, constructor, null, null, own);
        GeneratorAdapter calling = new GeneratorAdapter(
                Opcodes.ACC_PUBLIC, new Method(site.name, erased().getDescriptor()), null, null, own);
        building.loadThis();
        building.invokeConstructor(OBJECT, CONSTRUCTOR);
        for (int k = 0; k < captured.length; k++) {
            own.visitField(
                    Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, "value" + k, captured[k].getDescriptor(), null, null);
            building.loadThis();
            building.loadArg(k);
            building.putField(self, "value" + k, captured[k]);
            calling.loadThis();
            calling.getField(self, "value" + k, captured[k]);
        }
        building.returnValue();
        calling.loadArgs();
        Linker.call(host, bridge()).accept(calling);
        calling.returnValue();

        writeFactory(self, constructor);
        return own;
    }

    /** A lambda that captures nothing is one object, however often it is made. */
    private void writeFactory(Type self, Method constructor) {
        GeneratorAdapter factory = Linker.helper(own, new Method("of", site.desc));
        GeneratorAdapter making = captured.length > 0 ? factory : Linker.helper(own, INITIALISER);
        making.newInstance(self);
        making.dup();
        making.loadArgs();
        making.invokeConstructor(self, constructor);
        if (captured.length == 0) {
            own.visitField(
                    Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
                    "ONLY",
                    self.getDescriptor(),
                    null,
                    null);
            making.putStatic(self, "ONLY", self);
            making.returnValue();
            factory.getStatic(self, "ONLY", self);
        }
        factory.returnValue();
    }

    /** The type of the interface's method. */
    private Type erased() {
        return (Type) site.bsmArgs[0];
    }

    private Method bridge() {
        Handle target = (Handle) site.bsmArgs[1];
        Type instantiated = (Type) site.bsmArgs[2];
        Type owner = Type.getObjectType(target.getOwner());
        boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
        boolean isStatic = target.getTag() == Opcodes.H_INVOKESTATIC;
        Type[] given = joined(captured, erased().getArgumentTypes());
        Type[] known = joined(captured, instantiated.getArgumentTypes());
        Type[] wanted = joined(
                constructs || isStatic ? new Type[0] : new Type[] {owner}, Type.getArgumentTypes(target.getDesc()));

        Method bridge = new Method("linked$" + number, erased().getReturnType(), given);
        GeneratorAdapter code = Linker.helper(host, bridge);
        if (constructs) {
            code.newInstance(owner);
            code.dup();
        }
        for (int k = 0; k < given.length; k++) {
            code.loadArg(k);
            convert(code, given[k], known[k]);
            convert(code, known[k], wanted[k]);
        }
        int virtual = target.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
        code.visitMethodInsn(
                constructs ? Opcodes.INVOKESPECIAL : isStatic ? Opcodes.INVOKESTATIC : virtual,
                target.getOwner(),
                target.getName(),
                target.getDesc(),
                target.isInterface());
        if (!bridge.getReturnType().equals(Type.VOID_TYPE)) {
            convert(code, constructs ? owner : Type.getReturnType(target.getDesc()), bridge.getReturnType());
        }
        code.returnValue();
        return bridge;
    }

    private static Type[] joined(Type[] first, Type[] second) {
        return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(Type[]::new);
    }

    /** Widens, boxes, unboxes or casts the value on the stack. */
    private static void convert(GeneratorAdapter code, Type from, Type to) {
        if (isPrimitive(from) && isPrimitive(to)) {
            code.cast(from, to);
        } else if (isPrimitive(from)) {
            code.valueOf(from);
        } else if (from.equals(Type.getType(Character.class)) && isPrimitive(to)) {
            code.unbox(Type.CHAR_TYPE);
            code.cast(Type.CHAR_TYPE, to);
        } else if (!from.equals(to) && !to.equals(OBJECT)) {
            code.unbox(to);
        }
    }

    private static boolean isPrimitive(Type type) {
        return !List.of(Type.OBJECT, Type.ARRAY).contains(type.getSort());
    }
}
