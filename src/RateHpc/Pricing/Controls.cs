namespace RateHpc;

/// <summary>
/// The control variates of a portfolio. Every instrument has a group of rows of samples: its own value, then its controls'.
/// </summary>
internal sealed class Controls
{
    private const int MostPerInstrument = 24;
    private const int MostInAll = 8192;

    /// <summary>Also the most, where the scheme misses the controls' means a little.</summary>
    private const int FewestPerInstrument = 2;

    private readonly Product[][] _products;

    public Controls(Model model, Product[] products, Recipe recipe)
    {
        bool wanted = recipe.Uses(VarianceReduction.Control);
        bool exact = recipe.Scheme.ExactMartingales;
        int most = exact ? Math.Clamp(MostInAll / products.Length, FewestPerInstrument, MostPerInstrument) : FewestPerInstrument;
        Guide = wanted ? model.ControlModel(products.Max(product => product.Timeline[^1].Time)) : null;
        Product[] ControlsOf(Product product) => Guide is null ? Martingales(ClaimsOf(product), model.IsAsset, most) : [Twin(product)];
        _products = Array.ConvertAll(products, product => wanted ? ControlsOf(product) : []);

        var formulas = (Guide ?? model).Formulas;
        double Expected(Product control) =>
            formulas.Value(control) ?? throw new InvalidInputException("The control has no finite price here. Leave out control.");
        double cutoff = exact ? Regression.FineCutoff : Regression.CoarseCutoff;
        Regressions = Array.ConvertAll(_products, controls => new Regression(Array.ConvertAll(controls, Expected), cutoff));
    }

    /// <summary>The model that the controls are simulated under, if it is not the priced one.</summary>
    public Model? Guide { get; }

    public Regression[] Regressions { get; }

    /// <summary>What pays into each row, given each instrument's product, or several such lists one after the other.</summary>
    public List<Account> Accounts(Product[] products)
    {
        var accounts = new List<Account>();
        for (int i = 0; i < products.Length; i++)
        {
            int instrument = i % _products.Length;
            accounts.Add(new(instrument, accounts.Count, products[i], OnGuide: false));
            foreach (var control in _products[instrument])
                accounts.Add(new(instrument, accounts.Count, control, OnGuide: Guide is not null));
        }
        return accounts;
    }

    /// <summary>Any other product is controlled by the discount factor to its last time.</summary>
    private static Claim[] ClaimsOf(Product product) => product.Claims ?? [UnitAt(product.Timeline[^1].Time)];

    private static Claim UnitAt(double time) => new(time, 1, []);

    /// <summary>The same claims under the guide, but for those that it has no formula for.</summary>
    private static ClaimProduct Twin(Product product) =>
        new(Array.ConvertAll(ClaimsOf(product), claim => claim.Custom is null ? claim : UnitAt(claim.Time)));

    /// <summary>One discounted bond per cash flow (Carverhill and Pang), or per caplet of a strip. Neighbours share one where there are too many.</summary>
    private static Product[] Martingales(Claim[] claims, bool isAsset, int most)
    {
        static int Share(int count, int groups) => Math.Max(1, (count + groups - 1) / groups);
        if (claims is not [var only])
        {
            var forwards = claims.Select(claim => claim with { IsOption = false });
            return [.. forwards.Chunk(Share(claims.Length, most)).Select(chunk => new ClaimProduct(chunk))];
        }
        if (isAsset && !only.IsLinear)
            return [new ClaimProduct(new Claim(only.Time, 0, [], Spot: 1))];
        var bonds = only.Bonds.Chunk(Share(only.Bonds.Length, most - 1)).Select(flows => new Claim(only.Time, 0, flows));
        return [.. bonds.Prepend(UnitAt(only.Time)).Select(claim => new ClaimProduct(claim))];
    }
}
