package io.stardao.model.internal.analysis;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.Value;

/** ASM's frame, which also carries the heap and leaves out the branches that cannot be taken. */
final class PathFrame extends Frame<PathFrame.Slot> {
  /** A symbol in a local variable or on the stack. */
  record Slot(Symbol symbol, int size) implements Value {
    @Override
    public int getSize() {
      return size;
    }
  }

  /** The one way that a jump goes: to {@code target}, or to the next instruction if it is null. */
  record Jump(@Nullable LabelNode target) {}

  /** Null where no path leads. */
  @Nullable Heap heap;

  @Nullable Jump onlyJump;
  private @Nullable Heap heapAtJump;

  PathFrame(int locals, int stack, @Nullable Heap heap) {
    super(locals, stack);
    this.heap = heap;
  }

  @Override
  public PathFrame init(Frame<? extends Slot> other) {
    super.init(other);
    heap = ((PathFrame) other).heap;
    return this;
  }

  @Override
  public void execute(AbstractInsnNode instruction, Interpreter<Slot> interpreter)
      throws AnalyzerException {
    onlyJump = null;
    MethodRun run = (MethodRun) interpreter;
    run.moveTo(this);
    super.execute(instruction, interpreter);
    if (instruction.getOpcode() == Opcodes.RETURN) {
      run.addReturn(Symbol.Constant.NULL);
    }
    heapAtJump = heap;
  }

  @Override
  public void initJumpTarget(int opcode, @Nullable LabelNode target) {
    heap = onlyJump == null || onlyJump.equals(new Jump(target)) ? heapAtJump : null;
  }

  @Override
  public boolean merge(Frame<? extends Slot> frame, Interpreter<Slot> interpreter)
      throws AnalyzerException {
    Heap arriving = ((PathFrame) frame).heap;
    Heap before = heap;
    if (arriving == null) {
      return false;
    }
    if (before == null) {
      init(frame);
      return true;
    }
    heap = before.either(arriving);
    boolean changed = super.merge(frame, interpreter);
    return changed || !before.equals(heap);
  }
}
