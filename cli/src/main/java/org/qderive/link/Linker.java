package org.qderive.link;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Replaces each call site that it knows by a call of a static method with the same type. Any other stays as it is. */
public final class Linker {
    private Linker() {}

    /** Rewrites the jar that is the one argument. */
    public static void main(String[] arguments) throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(arguments[0]));
                Stream<Path> files = Files.walk(jar.getPath("org/qderive"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                for (Map.Entry<String, byte[]> linked :
                        link(Files.readAllBytes(file)).entrySet()) {
                    Files.write(jar.getPath(linked.getKey() + ".class"), linked.getValue());
                }
            }
        }
    }

    /** The class and those of its lambdas, by their internal names. */
    static Map<String, byte[]> link(byte[] compiled) {
        ClassNode host = new ClassNode();
        new ClassReader(compiled).accept(host, 0);
        Map<String, byte[]> classes = new LinkedHashMap<>();
        for (MethodNode method : List.copyOf(host.methods)) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof InvokeDynamicInsnNode site) {
                    if (Lambda.isMadeAt(site)) {
                        Lambda lambda = new Lambda(host, site, classes.size());
                        classes.put(lambda.name(), bytes(lambda.write()));
                        method.instructions.set(site, lambda.creation());
                    } else if (RecordMethods.covers(site)) {
                        method.instructions.set(site, call(host, RecordMethods.write(host, site)));
                    }
                }
            }
        }
        classes.put(host.name, bytes(host));
        return classes;
    }

    /** Begins a synthetic static method. */
    static GeneratorAdapter helper(ClassNode owner, Method method) {
        return new GeneratorAdapter(
                Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC, method, null, null, owner);
    }

    static MethodInsnNode call(ClassNode owner, Method helper) {
        return new MethodInsnNode(
                Opcodes.INVOKESTATIC,
                owner.name,
                helper.getName(),
                helper.getDescriptor(),
                (owner.access & Opcodes.ACC_INTERFACE) != 0);
    }

    private static byte[] bytes(ClassNode node) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        node.accept(writer);
        return writer.toByteArray();
    }
}
