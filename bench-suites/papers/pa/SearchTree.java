import java.util.concurrent.locks.ReentrantLock;

/** A recursion of any depth that takes one ReentrantLock again at each level. */
public class SearchTree {
  static class Node {
    final int key;
    Node left;
    Node right;

    Node(int key) { this.key = key; }
  }

  private final ReentrantLock lock = new ReentrantLock();
  private Node root;
  private int size;

  void add(int key) {
    lock.lock();
    try {
      root = insert(root, key);
    } finally {
      lock.unlock();
    }
  }

  private Node insert(Node node, int key) {
    lock.lock();
    try {
      if (node == null) {
        size++;
        return new Node(key);
      } else if (key < node.key) {
        node.left = insert(node.left, key);
      } else if (key > node.key) {
        node.right = insert(node.right, key);
      }
      return node;
    } finally {
      lock.unlock();
    }
  }

  public static void main(String[] args) {
    SearchTree tree = new SearchTree();
    for (int i = 0; i < 4; i++) {
      int key = i;
      new Thread(() -> tree.add(key)).start();
    }
  }
}
