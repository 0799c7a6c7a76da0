namespace RateHpc.Cli;

/// <summary>The models of --model. A new model is one line here.</summary>
internal static class ModelCatalogue
{
    /// <summary>The curve and the input files are asked for only by the models that need them.</summary>
    public static Entry<Model>[] Entries(Func<Curve> curve, Func<string, Volatility> volatilities) =>
        [
            new("vasicek", "r0%,kappa,theta%,sigma%", p => new Vasicek(p["r0"], p["kappa"], p["theta"], p["sigma"])),
            new("cir", "r0%,kappa,theta%,sigma,shift%=0", p => new Cir(p["r0"], p["kappa"], p["theta"], p["sigma"], p["shift"])),
            new(
                "ckls",
                "r0%,kappa,theta%,sigma,gamma,shift%=0",
                p => new Ckls(p["r0"], p["kappa"], p["theta"], p["sigma"], p["gamma"], p["shift"])
            ),
            new("black-karasinski", "r0%,kappa,theta%,sigma", p => new BlackKarasinski(p["r0"], p["kappa"], p["theta"], p["sigma"])),
            new("gbm", "s0,rate%,sigma", p => new Gbm(p["s0"], p["rate"], p["sigma"])),
            new("hull-white", "kappa,sigma%", p => new HullWhite(curve(), p["kappa"], p["sigma"])),
            new("g2", "kappa,sigma%,rho", p => new G2(
                curve(),
                p.List("kappa", 2)[0],
                p.List("sigma", 2)[0],
                p.List("kappa")[1],
                p.List("sigma")[1],
                p["rho"]
            )),
            new("hjm-gaussian", "sigma%,kappa", p => Hjm.Gaussian(curve(), Exponential(p))),
            new("hjm-proportional", "sigma,kappa,cap=1", p => Hjm.Proportional(curve(), Exponential(p), p["cap"])),
            new("hjm-table", "file", p => Hjm.Gaussian(curve(), volatilities(p.Text("file")))),
            new("fong-vasicek", "r0%,v0,alpha,rbar%,gamma,vbar,xi,rho", p => new FongVasicek(
                p["r0"],
                p["v0"],
                p["alpha"],
                p["rbar"],
                p["gamma"],
                p["vbar"],
                p["xi"],
                p["rho"]
            )),
            new("longstaff-schwartz", "x0,y0,alpha,beta,gamma,delta,eta,nu", p => new LongstaffSchwartz(
                p["x0"],
                p["y0"],
                p["alpha"],
                p["beta"],
                p["gamma"],
                p["delta"],
                p["eta"],
                p["nu"]
            )),
            new("bond-gaussian", "sigma%,kappa", p => BondVolatilityModel.Deterministic(curve(), Exponential(p))),
            new("bond-sqrt", "sigma,kappa", p => BondVolatilityModel.SquareRoot(curve(), Exponential(p))),
            new("bond-stochastic", "sigma,kappa,v0,gamma,vbar,xi,rho", p =>
                BondVolatilityModel.Stochastic(curve(), Exponential(p), p["v0"], p["gamma"], p["vbar"], p["xi"], p.List("rho"))
            ),
        ];

    /// <summary>The entries, for their names and keys and for the models that stand alone.</summary>
    public static Entry<Model>[] Standalone =>
        Entries(() => throw new InvalidInputException("This model needs a curve itself, so it cannot serve as one."), path => VolatilityFile.Read(path));

    public static Model Read(Context context)
    {
        string text = context.Flags.Text("model") ?? throw context.Flags.Missing("model");
        var curve = new Lazy<Curve>(() => CurveCatalogue.Read(context));
        Volatility Volatilities(string path) => VolatilityFile.Read(context.Input(path), context.Tell);
        Model model;
        if (Specification.IsFile(text))
        {
            (model, string description) = FitFile.Read(context.Input(text), context.Tell);
            context.Record["model"] = description;
            context.Note($"The model is {description}. That fit is real-world, not risk-neutral: prices from it include no risk premium.");
        }
        else
        {
            var (terms, entry) = Specification.Parse(text, "model", Entries(() => curve.Value, Volatilities));
            context.Record["model"] = terms.ToString();
            model = terms.Create(entry.Create, context);
        }
        if (
            !curve.IsValueCreated
            && context.Flags.Values.Keys.FirstOrDefault(name =>
                name == "date-order" || name.StartsWith("curve", StringComparison.Ordinal)
            )
                is { } unused
        )
            throw new InvalidInputException(
                $"This model makes its own curve, so --{unused} cannot apply. Leave it out, or use a model that is fitted to a curve, such as hull-white."
            );
        if (model.Note is { } note)
            context.Note(note);
        return model;
    }

    private static Volatility Exponential(Specification terms) => Volatility.Exponential(terms.List("sigma"), terms.List("kappa"));
}
