package dev.heddle.frontend.java;

import dev.heddle.frontend.java.classes.ClassFile;
import dev.heddle.frontend.java.classes.Classes;
import dev.heddle.model.skeleton.Routine;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Which methods are units of work by default, and for whose atomic set. */
final class Units {
    private Units() {}

    static Routine.Standing standing(MethodNode method) {
        if ((method.access & Opcodes.ACC_SYNTHETIC) != 0) {
            return method.name.startsWith("lambda$") ? Routine.Standing.PLAIN : Routine.Standing.GENERATED;
        } else if (Stream.concat(
                        Stream.ofNullable(method.visibleAnnotations), Stream.ofNullable(method.invisibleAnnotations))
                .flatMap(List::stream)
                .anyMatch(annotation -> annotation.desc.matches("L(.*[/$])?Atomic;"))) {
            return Routine.Standing.UNIT_OF_ALL;
        }
        return (method.access & Opcodes.ACC_PRIVATE) != 0 || method.name.matches("<.*|run|main")
                ? Routine.Standing.PLAIN
                : Routine.Standing.UNIT_OF_OWNER;
    }

    /**
     * The classes whose methods work on an instance of a class: it and its supertypes, their inner member classes, and
     * for a class of plain data, which has no unit of its own, those that keep it in an instance field.
     */
    static Set<String> owners(Classes classes, String type) {
        Set<String> own = classes.supertypes(type);
        boolean plainData = !classes.isSubtype(type, "java/lang/Runnable")
                && classes.ownSupertypes(type)
                        .flatMap(file -> file.node().methods.stream())
                        .noneMatch(method -> standing(method) == Routine.Standing.UNIT_OF_OWNER);
        Set<String> owners = new HashSet<>(own);
        for (ClassFile file : classes.all()) {
            for (FieldNode field : file.node().fields) {
                String held = Type.getType(field.desc.replace("[", "")).getInternalName();
                boolean works = (field.access & Opcodes.ACC_SYNTHETIC) != 0
                        ? field.name.startsWith("this$") && file.node().outerClass == null
                        : plainData && (field.access & Opcodes.ACC_STATIC) == 0;
                if (works && classes.isOwn(held) && own.contains(held)) {
                    owners.add(file.node().name);
                }
            }
        }
        return owners;
    }
}
