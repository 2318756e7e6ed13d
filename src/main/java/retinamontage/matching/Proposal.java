package retinamontage.matching;

/** A possible pair of vertices, with its odds against both staying unmatched. */
final class Proposal {
  final int fixed;
  final int moving;
  final double odds;

  Proposal(int fixed, int moving, double odds) {
    this.fixed = fixed;
    this.moving = moving;
    this.odds = odds;
  }
}
