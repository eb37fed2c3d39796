package io.stardao.model.internal.analysis;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;

/** One instruction that a path has reached, and what it may do to that path and to the trace. */
record Step(Trace trace, PathFrame frame, List<Object> site, AbstractInsnNode instruction) {
  Heap heap() {
    return requireNonNull(frame.heap);
  }

  /** Notes that the instruction does something unknown with its operands, and gives its result. */
  Symbol use(List<Symbol> operands) {
    int type = instruction.getType();
    boolean steers =
        type == AbstractInsnNode.JUMP_INSN
            || type == AbstractInsnNode.LOOKUPSWITCH_INSN
            || type == AbstractInsnNode.TABLESWITCH_INSN
            || instruction.getOpcode() == Opcodes.ATHROW;
    List<Symbol> contents = operands.stream().map(heap()::contentOf).toList();
    trace.operations.add(new Trace.Operation(site, contents, steers));
    for (Symbol operand : operands) {
      frame.heap = trace.use(operand, heap());
    }
    return Symbol.computedFrom(contents);
  }

  /** Tests a value for null, and returns null if it may be either. */
  @Nullable Boolean isNull(Symbol value) {
    if (value instanceof Symbol.Input input) {
      trace.nullTests.add(new Trace.NullTest(site, input.property()));
      return input.mayBeNull() ? null : false;
    }
    return value instanceof Symbol.Computed ? null : value.equals(Symbol.Constant.NULL);
  }

  /** Ends the path if the value is null, and returns the value. */
  Symbol requirePresent(Symbol value) {
    Boolean isNull = isNull(value);
    if (isNull == null && !(value instanceof Symbol.Input)) {
      use(List.of(value));
    } else if (Boolean.TRUE.equals(isNull)) {
      frame.heap = null;
    }
    return value;
  }

  void fill(Symbol.Allocated collection, Symbol content) {
    if (frame.heap != null) {
      frame.heap = heap().with(Heap.Cell.elementsOf(collection), content);
    }
  }
}
