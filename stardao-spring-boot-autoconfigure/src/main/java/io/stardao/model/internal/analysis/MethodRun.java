package io.stardao.model.internal.analysis;

import static java.util.Objects.requireNonNull;

import io.stardao.model.internal.analysis.PathFrame.Jump;
import io.stardao.model.internal.analysis.PathFrame.Slot;
import io.stardao.model.internal.analysis.Symbol.Allocated;
import io.stardao.model.internal.analysis.Symbol.Constant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** One call of one of the model's own methods, as ASM's {@link Analyzer} steps through it. */
final class MethodRun extends Interpreter<Slot> implements Opcodes {
  private static final int MAX_DEPTH = 12;
  private static final Symbol UNKNOWN = Symbol.computedFrom(List.of());
  private static final Symbol MANY = new Constant(Integer.MAX_VALUE);

  /** Asked only for the size of each instruction's result. */
  private static final SourceInterpreter SIZES = new SourceInterpreter();

  private static final SourceValue ANY = new SourceValue(1);

  /** What a call gives, and the heap after it. */
  record Return(Symbol value, Heap heap) {}

  private final Trace trace;
  private final OwnCode.Method method;
  private final List<Object> callers;
  private final Iterator<Symbol> arguments;
  private PathFrame frame = new PathFrame(0, 0, null);
  private @Nullable Return returned;

  private MethodRun(
      Trace trace, OwnCode.Method method, List<Object> callers, List<Symbol> arguments) {
    super(ASM9);
    this.trace = trace;
    this.method = method;
    this.callers = callers;
    this.arguments = arguments.iterator();
  }

  /** Runs a method, whose receiver is the first argument. Returns null if it always throws. */
  static @Nullable Return call(
      Trace trace, OwnCode.Method method, List<Object> site, List<Symbol> arguments, Heap heap) {
    if (site.size() > MAX_DEPTH) {
      throw new CannotFollow("its calls nest too deeply");
    }
    MethodRun run = new MethodRun(trace, method, site, arguments);
    MethodNode code = method.code();
    try {
      new Analyzer<>(run) {
        @Override
        protected Frame<Slot> newFrame(int locals, int stack) {
          return new PathFrame(locals, stack, heap);
        }

        @Override
        protected Frame<Slot> newFrame(Frame<? extends Slot> other) {
          return new PathFrame(other.getLocals(), other.getMaxStackSize(), null).init(other);
        }
      }.analyze(Type.getInternalName(method.owner()), code);
    } catch (AnalyzerException failure) {
      throw new CannotFollow(String.valueOf(failure.getMessage()));
    }
    return run.returned;
  }

  void moveTo(PathFrame next) {
    trace.countStep();
    frame = next;
  }

  @Override
  public @Nullable Slot newValue(@Nullable Type type) {
    return Type.VOID_TYPE.equals(type)
        ? null
        : new Slot(UNKNOWN, type == null ? 1 : type.getSize());
  }

  @Override
  public Slot newParameterValue(boolean isInstanceMethod, int local, Type type) {
    return new Slot(arguments.next(), type.getSize());
  }

  @Override
  public Slot newOperation(AbstractInsnNode at) {
    return ifReached(
        SIZES.newOperation(at),
        () ->
            at instanceof TypeInsnNode type
                ? trace.code().allocate(siteOf(at), type.desc, method.owner())
                : Constants.pushedBy(at));
  }

  @Override
  public Slot copyOperation(AbstractInsnNode at, Slot value) {
    return value;
  }

  @Override
  public Slot unaryOperation(AbstractInsnNode at, Slot value) {
    return ifReached(SIZES.unaryOperation(at, ANY), () -> unary(at, value.symbol()));
  }

  private Symbol unary(AbstractInsnNode at, Symbol value) {
    int opcode = at.getOpcode();
    if (opcode == CHECKCAST || (opcode >= IRETURN && opcode <= ARETURN)) {
      return value;
    }
    if (opcode == GETFIELD && value instanceof Allocated object) {
      return heap().get(cell(object, at));
    }
    if (at instanceof JumpInsnNode jump && (opcode == IFNULL || opcode == IFNONNULL)) {
      Boolean isNull = step(at).isNull(value);
      if (isNull != null) {
        frame.onlyJump = new Jump(isNull == (opcode == IFNULL) ? jump.label : null);
        return value;
      }
    }
    // Lombok's @Singular switches on the size, to pick the smallest kind of copy that will do.
    boolean manyElements = method.isBuilders() && value instanceof Symbol.Size;
    LabelNode target = Constants.switchTarget(at, manyElements ? MANY : value);
    if (target != null) {
      frame.onlyJump = new Jump(target);
      return value;
    }
    return fold(at, List.of(value));
  }

  @Override
  public Slot binaryOperation(AbstractInsnNode at, Slot first, Slot second) {
    return ifReached(
        SIZES.binaryOperation(at, ANY, ANY),
        () -> {
          if (at.getOpcode() == PUTFIELD && first.symbol() instanceof Allocated object) {
            frame.heap = heap().with(cell(object, at), second.symbol());
            return object;
          }
          return fold(at, List.of(first.symbol(), second.symbol()));
        });
  }

  /** Builders and Kotlin note in bits what was given. Anywhere else a sum may be a rule. */
  private Symbol fold(AbstractInsnNode at, List<Symbol> operands) {
    Boolean jumps = Constants.jumps(at, operands);
    if (jumps != null) {
      frame.onlyJump = new Jump(jumps ? ((JumpInsnNode) at).label : null);
      return UNKNOWN;
    }
    boolean keepsBits = method.isBuilders() || (method.code().access & ACC_SYNTHETIC) != 0;
    Constant bits = keepsBits ? Constants.bits(at, operands) : null;
    return bits != null ? bits : step(at).use(operands);
  }

  @Override
  public Slot ternaryOperation(AbstractInsnNode at, Slot array, Slot index, Slot value) {
    return ifReached(
        ANY, () -> step(at).use(List.of(array.symbol(), index.symbol(), value.symbol())));
  }

  @Override
  public Slot naryOperation(AbstractInsnNode at, List<? extends Slot> values) {
    List<Symbol> operands = values.stream().map(Slot::symbol).toList();
    return ifReached(
        SIZES.naryOperation(at, List.of()),
        () -> {
          if (at instanceof MethodInsnNode call) {
            return invoke(call, operands);
          }
          return at instanceof InvokeDynamicInsnNode lambda
                  && operands.isEmpty()
                  && lambda.bsmArgs.length > 1
              ? new Constant(lambda.bsmArgs[1])
              : step(at).use(operands);
        });
  }

  private Symbol invoke(MethodInsnNode call, List<Symbol> operands) {
    if (call.getOpcode() != INVOKESTATIC && operands.get(0).equals(Constant.NULL)) {
      return step(call).requirePresent(Constant.NULL);
    }
    Symbol known = new LibraryCall(call, operands, step(call)).result();
    if (known != null) {
      return known;
    }
    OwnCode.Method own = trace.code().calledBy(call, operands, method.owner());
    if (own == null) {
      return step(call).use(operands);
    }
    Return result = call(trace, own, siteOf(call), operands, heap());
    frame.heap = result == null ? null : result.heap();
    return result == null ? UNKNOWN : result.value();
  }

  @Override
  public void returnOperation(AbstractInsnNode at, Slot value, Slot expected) {
    addReturn(value.symbol());
  }

  /** Notes that the path which has led here returns. */
  void addReturn(Symbol value) {
    Heap heap = frame.heap;
    if (heap != null) {
      returned =
          returned == null
              ? new Return(value, heap)
              : new Return(Symbol.either(returned.value(), value), returned.heap().either(heap));
    }
  }

  @Override
  public Slot merge(Slot one, Slot other) {
    return new Slot(
        Symbol.either(one.symbol(), other.symbol()), Math.min(one.size(), other.size()));
  }

  private Slot ifReached(SourceValue sized, Supplier<Symbol> result) {
    return new Slot(frame.heap == null ? UNKNOWN : result.get(), sized.getSize());
  }

  private Heap heap() {
    return requireNonNull(frame.heap);
  }

  private Step step(AbstractInsnNode at) {
    return new Step(trace, frame, siteOf(at), at);
  }

  private List<Object> siteOf(AbstractInsnNode at) {
    List<Object> site = new ArrayList<>(callers);
    site.add(at);
    return site;
  }

  private static Heap.Cell cell(Allocated object, AbstractInsnNode at) {
    return Heap.Cell.of(object, ((FieldInsnNode) at).name, ((FieldInsnNode) at).desc);
  }
}
