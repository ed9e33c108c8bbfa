/** Keeps what was used lately. It holds two generations, each of about `capacity` in weight. */
export class Cache<Value> {
  private young = new Map<string, { value: Value; weight: number }>();
  private old = new Map<string, { value: Value; weight: number }>();
  private weight = 0;

  constructor(private readonly capacity: number) {}

  get(key: string): Value | undefined {
    const young = this.young.get(key);
    if (young) return young.value;
    const old = this.old.get(key);
    if (old) this.set(key, old.value, old.weight);
    return old?.value;
  }

  set(key: string, value: Value, weight: number): void {
    this.weight -= this.young.get(key)?.weight ?? 0;
    this.young.delete(key);
    this.old.delete(key);
    if (weight > this.capacity) return;
    if (this.weight + weight > this.capacity) [this.old, this.young, this.weight] = [this.young, new Map(), 0];
    this.young.set(key, { value, weight });
    this.weight += weight;
  }
}
