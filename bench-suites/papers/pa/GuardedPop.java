/** EmptyThenPop with get() synchronized too, so that the monitor is taken again inside it. */
public class GuardedPop {
  static class Stack {
    private final Object[] storage = new Object[10];
    private int top = -1;

    synchronized boolean empty() { return top < 0; }

    synchronized void push(Object item) { storage[++top] = item; }

    synchronized Object pop() {
      Object item = storage[top];
      storage[top--] = null;
      return item;
    }

    synchronized Object get() { return empty() ? null : pop(); }
  }

  public static void main(String[] args) {
    Stack stack = new Stack();
    stack.push("only item");
    new Thread(stack::get).start();
    new Thread(stack::get).start();
  }
}
