namespace RateHpc;

/// <summary>
/// Claims on bonds alone, in flat arrays and in the order of their use. A book pays thousands in each block, and to find each through
/// its product would take longer than to pay it. The operations are those of <see cref="Claim.Fill"/>.
/// </summary>
internal sealed class ClaimTable
{
    private readonly Head[] _heads;
    private readonly Term[] _terms;

    /// <summary>Each claim comes with the slots of its bonds in the snapshot.</summary>
    public ClaimTable(IReadOnlyList<(Claim Claim, int[] Slots)> claims)
    {
        var terms = new List<Term>();
        _heads = new Head[claims.Count];
        for (int k = 0; k < _heads.Length; k++)
        {
            var (claim, slots) = claims[k];
            _heads[k] = new(claim.Constant, claim.IsOption ? 0 : double.NegativeInfinity, terms.Count, slots.Length);
            for (int bond = 0; bond < slots.Length; bond++)
                terms.Add(new(slots[bond], claim.Bonds[bond].Amount));
        }
        _terms = [.. terms];
    }

    /// <summary>value += weight × amount × discount, in one pass. Two vectors share each term's loads.</summary>
    [MethodImpl(Kernel)]
    public void Pay<V>(int claim, Snapshot at, double weight, PathRow value, int lanes)
        where V : struct, ILanes<V>
    {
        var head = _heads[claim];
        var terms = _terms.AsSpan(head.FirstTerm, head.Terms);
        var bonds = at.Bonds;
        var discount = at.Discount;
        V floor = head.Floor;
        V constant = head.Constant;
        V scale = weight;
        for (nint i = 0; i < lanes; i += 2 * V.Count)
        {
            nint next = i + V.Count;
            V first = constant;
            V second = constant;
            foreach (ref readonly var term in terms)
            {
                var bond = bonds[term.Slot];
                V amount = term.Amount;
                first = V.Fma(bond.Load<V>(i), amount, first);
                second = V.Fma(bond.Load<V>(next), amount, second);
            }
            value.Store(V.Fma(V.Max(floor, first) * scale, discount.Load<V>(i), value.Load<V>(i)), i);
            value.Store(V.Fma(V.Max(floor, second) * scale, discount.Load<V>(next), value.Load<V>(next)), next);
        }
    }

    private readonly record struct Head(double Constant, double Floor, int FirstTerm, int Terms);

    private readonly record struct Term(int Slot, double Amount);
}
