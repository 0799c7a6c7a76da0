namespace RateHpc;

/// <summary>A node of a bootstrapped curve, and the quote that set it.</summary>
/// <param name="CurveName">Among the market's curves.</param>
/// <param name="Node">Among that curve's nodes.</param>
/// <param name="Row">The quote's place among those that were given.</param>
/// <param name="Label">What users call the quote.</param>
/// <param name="RateIn">The quote's rate on a market with other curves.</param>
internal sealed record QuotedPillar(string CurveName, int Node, int Row, string Label, Func<Market, double> RateIn);
