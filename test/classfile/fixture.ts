/** Between them, these use every part of a class file that is read. */
export const sources = {
  'module-info.java': `module acme.lamp {
    requires transitive java.sql;
    requires java.logging;
    exports acme;
    exports acme.spi to java.sql, java.logging;
  }`,
  'acme/spi/Driver.java': 'package acme.spi; public interface Driver {}',
  'acme/Mark.java': `package acme;
    public @interface Mark {
      String text() default "none";
      boolean on() default true;
      long[] sizes() default {};
      Thread.State state() default Thread.State.NEW;
      Class<?> type() default void.class;
      Deprecated since() default @Deprecated(since = "1");
    }`,
  'acme/Lamp.java': String.raw`package acme;
    @Mark(text = "é", on = false, sizes = {1, 2}, state = Thread.State.BLOCKED, type = int[].class)
    @Deprecated
    public abstract class Lamp<T extends Comparable<T>> extends java.util.AbstractList<T> implements Cloneable, Runnable {
      public static final long BIG = Long.MIN_VALUE;
      public static final double HALF = 0.5;
      public static final float NOT = Float.NaN;
      public static final char LETTER = 'a';
      public static final int COLD = -40;
      public static final String TEXT = "\0é€\uD83D\uDCA1\uD800";
      protected java.util.Map<String, ? super T[]> größe;
      public static <E extends Exception> void dim(long percent, String... rooms) throws E, java.io.IOException {
        int local = 0;
        Runnable later = () -> {};
        class Local {}
      }
      /** @deprecated */
      public void glow(double hue, int times) { new Object() {}; }
      public abstract void flicker(int times);
      protected static final class Plug { private interface Pin {} }
    }`,
  'acme/Shape.java': `package acme;
    public sealed interface Shape { record Box<T>(int side, @Deprecated java.util.List<T> items) implements Shape {} enum Dot implements Shape { ONE } }`,
}
