/** The normal path is one critical section. The path through the handler is two. */
public class Rollback {
  static class SoldOut extends Exception {}

  private int seats = 1;

  private synchronized void reserve() throws SoldOut {
    if (--seats < 0) {
      throw new SoldOut();
    }
  }

  private synchronized void undo() { seats++; }

  boolean book() {
    try {
      reserve();
      return true;
    } catch (SoldOut full) {
      undo();
      return false;
    }
  }

  public static void main(String[] args) {
    Rollback flight = new Rollback();
    for (int i = 0; i < 3; i++) {
      new Thread(flight::book).start();
    }
  }
}
