namespace RateHpc;

/// <summary>The numbers of a one-factor model as they were given, checked. A coefficient has one value, or one for each interval.</summary>
internal sealed class OneFactorTerms
{
    private static readonly string[] Keys = ["c1", "c2", "c3", "k1", "k2"];

    private readonly double[][] _lists;

    /// <summary>The lists are those of c₁, c₂, c₃, k₁ and k₂.</summary>
    public OneFactorTerms(double r0, double[][] lists, double gamma, double[] until)
    {
        if (gamma == 0)
            throw new InvalidInputException("gamma of 0 would make the volatility 100%. For a constant one, give k1 with gamma of 1.");
        _lists = lists;
        Parameters =
        [
            Parameter.Free(r0),
            .. Keys.Zip(lists, Listed).SelectMany(list => list),
            Parameter.Within(Require.Positive(gamma), double.Epsilon, FitFamily.LargestGamma, nameof(gamma)),
        ];
        var intervals = IntervalsOf(lists, until);
        double At(int key, int interval) => lists[key][Math.Min(interval, lists[key].Length - 1)];
        Coefficients TermsOf(int i) => new(At(0, i), At(1, i), At(2, i), At(3, i), At(4, i), gamma);
        Coefficients[] terms = [.. Enumerable.Range(0, intervals.Count).Select(TermsOf)];
        CheckDomain(r0, terms);
        Dynamics = new(r0, terms, intervals);
        if (until.Length == intervals.Count)
            Notes = [Invariant($"The lists have no value for after year {until[^1]}, so their last ones go on.")];
    }

    /// <summary>r0, each list in turn, and γ. The values of a list of several are named c1_1, c1_2 and so on.</summary>
    public Parameter[] Parameters { get; }

    public OneFactorDynamics Dynamics { get; }

    public string[] Notes { get; } = [];

    public OneFactorTerms With(double[] values)
    {
        double[][] lists = new double[_lists.Length][];
        int next = 1;
        for (int key = 0; key < lists.Length; key++)
        {
            lists[key] = values[next..(next + _lists[key].Length)];
            next += lists[key].Length;
        }
        return new(values[0], lists, values[^1], Dynamics.Intervals.Changes);
    }

    private static IEnumerable<Parameter> Listed(string key, double[] values) =>
        values.Select((value, i) => Parameter.Free(value, values.Length == 1 ? key : Invariant($"{key}_{i + 1}")));

    /// <summary>The time until which the last value holds may be given, and is not used.</summary>
    private static Intervals IntervalsOf(double[][] lists, double[] until)
    {
        Require.Within(until.Length, 0, Intervals.Most, "The number of times in until");
        Intervals.CheckRising(until);
        bool endsLast = until.Length > 1 && lists.Max(list => list.Length) == until.Length;
        int count = endsLast ? until.Length : until.Length + 1;
        foreach (var (key, list) in Keys.Zip(lists))
        {
            if (list.Length != 1 && list.Length != count)
                throw new InvalidInputException(
                    Invariant($"{key} has {list.Length} values, but until makes {Names.Counted(count, "interval")}. ")
                        + "Give one value, or one for each interval, and in until the time at which each but the last ends."
                );
        }
        return new(until[..(count - 1)]);
    }

    private static void CheckDomain(double r0, Coefficients[] terms)
    {
        if (Array.Exists(terms, one => one.K1 < 0 && !one.HasEdge))
            throw new InvalidInputException("k1 must be zero or more where k2 is zero, since k1 + k2·r is raised to the power gamma.");
        var first = terms[0];
        if (first.HasEdge && first.Distance(r0) < -Coefficients.Rounding)
            throw new InvalidInputException(
                Invariant($"k1 + k2·r0 must be zero or more, since it is raised to the power gamma, but is {first.K1 + first.K2 * r0:G6}.")
            );
        if (first.C3 != 0 && r0 < 0)
            throw new InvalidInputException(Invariant($"r0 must be zero or more where c3 takes its logarithm, but is {r0}."));
    }
}
