package io.stardao.model.internal.analysis;

import io.stardao.model.internal.analysis.Symbol.Constant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** Works out the instructions whose operands are all constants. */
final class Constants implements Opcodes {
  private Constants() {}

  /** Returns what an instruction without operands pushes. */
  static Symbol pushedBy(AbstractInsnNode at) {
    int opcode = at.getOpcode();
    if (at instanceof FieldInsnNode field) {
      // Only an object can be told from null; a static number or flag may be anything.
      return field.desc.length() > 1
          ? new Constant(List.of(field.owner, field.name))
          : Symbol.computedFrom(List.of());
    }
    if (at instanceof LdcInsnNode literal) {
      return new Constant(literal.cst);
    }
    if (at instanceof IntInsnNode number) {
      return new Constant(number.operand);
    }
    return switch (opcode) {
      case ACONST_NULL -> Constant.NULL;
      case LCONST_0, LCONST_1 -> new Constant((long) opcode - LCONST_0);
      case FCONST_0, FCONST_1, FCONST_2 -> new Constant((float) opcode - FCONST_0);
      case DCONST_0, DCONST_1 -> new Constant((double) opcode - DCONST_0);
      default -> new Constant(opcode - ICONST_0);
    };
  }

  /** Returns whether a test of whole numbers for equality jumps, or null if that is not known. */
  static @Nullable Boolean jumps(AbstractInsnNode at, List<Symbol> operands) {
    long[] numbers = numbers(operands);
    if (numbers == null) {
      return null;
    }
    return switch (at.getOpcode()) {
      case IFEQ -> numbers[0] == 0;
      case IFNE -> numbers[0] != 0;
      case IF_ICMPEQ -> numbers[0] == numbers[1];
      case IF_ICMPNE -> numbers[0] != numbers[1];
      default -> null;
    };
  }

  /** Returns where a switch goes, or null if that is not known or it is no switch. */
  static @Nullable LabelNode switchTarget(AbstractInsnNode at, Symbol operand) {
    if (!(operand instanceof Constant constant && constant.value() instanceof Integer key)) {
      return null;
    }
    if (at instanceof TableSwitchInsnNode table) {
      return key < table.min || key > table.max ? table.dflt : table.labels.get(key - table.min);
    }
    if (at instanceof LookupSwitchInsnNode lookup) {
      return lookup.keys.contains(key) ? lookup.labels.get(lookup.keys.indexOf(key)) : lookup.dflt;
    }
    return null;
  }

  /** Returns the result of an operation on bits, or null for any other. */
  static @Nullable Constant bits(AbstractInsnNode at, List<Symbol> operands) {
    long[] numbers = numbers(operands);
    if (numbers == null) {
      return null;
    }
    return switch (at.getOpcode()) {
      case IAND -> new Constant((int) (numbers[0] & numbers[1]));
      case IOR -> new Constant((int) (numbers[0] | numbers[1]));
      case IXOR -> new Constant((int) (numbers[0] ^ numbers[1]));
      case LAND -> new Constant(numbers[0] & numbers[1]);
      case LOR -> new Constant(numbers[0] | numbers[1]);
      case LCMP -> new Constant(Long.compare(numbers[0], numbers[1]));
      case I2B -> new Constant((int) (byte) numbers[0]);
      case I2S -> new Constant((int) (short) numbers[0]);
      default -> null;
    };
  }

  private static long @Nullable [] numbers(List<Symbol> operands) {
    long[] numbers = new long[operands.size()];
    for (int i = 0; i < numbers.length; i++) {
      Object value = operands.get(i) instanceof Constant constant ? constant.value() : null;
      if (!(value instanceof Integer || value instanceof Long)) {
        return null;
      }
      numbers[i] = ((Number) value).longValue();
    }
    return numbers;
  }
}
