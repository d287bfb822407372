package dev.heddle.frontend.java.classes;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** The declarations of the running JDK's classes. No class is initialized for this. */
final class Jdk {
    private final Map<String, Optional<Class<?>>> classes = new HashMap<>();
    private final Map<String, Map<String, Executable>> members = new HashMap<>();

    boolean has(String name) {
        return find(name).isPresent();
    }

    boolean isInterface(String name) {
        return find(name).filter(Class::isInterface).isPresent();
    }

    /** The superclass first. */
    List<String> parents(String name) {
        return find(name).stream()
                .flatMap(type ->
                        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces())))
                .map(Type::getInternalName)
                .toList();
    }

    /** The method or constructor that a class itself declares, by name and descriptor. */
    Optional<Executable> declared(String owner, String signature) {
        return Optional.ofNullable(
                members.computeIfAbsent(owner, this::membersOf).get(signature));
    }

    boolean declaresOverridable(String owner, String signature) {
        return declared(owner, signature)
                .filter(member ->
                        member instanceof Method && (member.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0)
                .isPresent();
    }

    private Map<String, Executable> membersOf(String name) {
        Map<String, Executable> found = new HashMap<>();
        find(name).ifPresent(type -> {
            Arrays.stream(type.getDeclaredMethods())
                    .forEach(method -> found.put(method.getName() + Type.getMethodDescriptor(method), method));
            Arrays.stream(type.getDeclaredConstructors())
                    .forEach(constructor ->
                            found.put("<init>" + Type.getConstructorDescriptor(constructor), constructor));
        });
        found.values().removeIf(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) == 0);
        return found;
    }

    private Optional<Class<?>> find(String name) {
        return classes.computeIfAbsent(name, unused -> {
            try {
                return Optional.<Class<?>>of(
                                Class.forName(name.replace('/', '.'), false, ClassLoader.getPlatformClassLoader()))
                        .filter(type -> type.getModule().isNamed());
            } catch (ClassNotFoundException | LinkageError absent) {
                return Optional.empty();
            }
        });
    }
}
