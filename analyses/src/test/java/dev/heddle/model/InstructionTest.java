package dev.heddle.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.model.Expr.Register;
import java.lang.reflect.Constructor;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Finds the instructions by reflection, so that a new one is held to its declarations too. */
class InstructionTest {
    static Stream<Class<?>> instructions() {
        return Arrays.stream(Instruction.class.getDeclaredClasses()).filter(Class::isRecord);
    }

    @ParameterizedTest
    @MethodSource("instructions")
    void everyExpressionIsAnOperandOrTheTarget(Class<?> kind) throws ReflectiveOperationException {
        List<Expr> given = new ArrayList<>();
        Instruction instruction = make(kind, given);

        assertThat(Stream.concat(instruction.operands().stream(), Stream.ofNullable(instruction.target())))
                .containsExactlyInAnyOrderElementsOf(given);
    }

    @ParameterizedTest
    @MethodSource("instructions")
    void theEffectFitsWhatTheInstructionNames(Class<?> kind) throws ReflectiveOperationException {
        Instruction instruction = make(kind, new ArrayList<>());
        Effect effect = instruction.effect();

        assertThat(effect.shared() == Effect.Shared.MEMORY)
                .isEqualTo(instruction instanceof Instruction.MemoryAccess || instruction instanceof Instruction.Free);
        assertThat(effect.shared() == Effect.Shared.LOCK).isEqualTo(instruction instanceof Instruction.LockOperation);
        assertThat(effect.shared() != Effect.Shared.NOTHING).isEqualTo(effect.reads() || effect.writes());
        assertThat(effect.writes() && effect.mover() == Mover.BOTH)
                .as("a shared write that always commutes")
                .isFalse();
    }

    @ParameterizedTest
    @MethodSource("instructions")
    void itsEffectLeadsAVisitorToItsOwnMethod(Class<?> kind) throws ReflectiveOperationException {
        Instruction.Visitor<?> visitor = (Instruction.Visitor<?>) Proxy.newProxyInstance(
                kind.getClassLoader(),
                new Class<?>[] {Instruction.Visitor.class},
                (proxy, method, arguments) -> method.getParameterTypes()[0]);

        assertThat((Object) make(kind, new ArrayList<>()).accept(visitor)).isEqualTo(kind);
    }

    private static Instruction make(Class<?> kind, List<Expr> given) throws ReflectiveOperationException {
        Class<?>[] types = Arrays.stream(kind.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
        Constructor<?> constructor = kind.getConstructor(types);
        return (Instruction) constructor.newInstance(
                Arrays.stream(types).map(type -> argument(type, given)).toArray());
    }

    private static Object argument(Class<?> type, List<Expr> given) {
        if (Expr.class.isAssignableFrom(type) || type == List.class) {
            Register register = new Register(given.size(), "", ScalarType.BOOL);
            given.add(register);
            return type == List.class ? List.of(register) : register;
        } else if (type.isEnum()) {
            return type.getEnumConstants()[0];
        }
        return type == int.class ? (Object) 0 : type == boolean.class ? (Object) false : null;
    }
}
