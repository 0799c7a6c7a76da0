namespace RateHpc.Cli;

/// <summary>The models of --model. A new model is one line here.</summary>
internal static class ModelCatalogue
{
    private const string NoReversion =
        "the fit has no mean reversion, so its rates drift without bound. Fit another span, or give the model's keys yourself.";

    /// <summary>The curve and the input files are asked for only by the models that need them.</summary>
    public static Entry<Model>[] Entries(ModelInputs inputs) =>
        [
            new("vasicek", "r0%,kappa,theta%,sigma%", p => inputs.Shifted(new Vasicek(p["r0"], p["kappa"], p["theta"], p["sigma"]))),
            new("cir", "r0%,kappa,theta%,sigma,shift%=0", p =>
                inputs.Shifted(new Cir(p["r0"], p["kappa"], p["theta"], p["sigma"], p["shift"]))
            ),
            new(
                "ckls",
                "r0%,kappa,theta%,sigma,gamma,shift%=0",
                p => new Ckls(p["r0"], p["kappa"], p["theta"], p["sigma"], p["gamma"], p["shift"])
            ),
            new("black-karasinski", "r0%,kappa,theta%,sigma", p => new BlackKarasinski(p["r0"], p["kappa"], p["theta"], p["sigma"])),
            new("one-factor", "r0%,c1=0,c2=0,c3=0,k1=0,k2=0,gamma=1,until?", p => OneFactor.Piecewise(
                p["r0"],
                p.Has("until") ? p.List("until") : [],
                p.List("c1"),
                p.List("c2"),
                p.List("c3"),
                p.List("k1"),
                p.List("k2"),
                p["gamma"]
            )),
            new("gbm", "s0,rate%,sigma", p => new Gbm(p["s0"], p["rate"], p["sigma"])),
            new("hull-white", "kappa,sigma%,until?", p =>
                HullWhite.Piecewise(inputs.Curve(), p["kappa"], p.List("sigma"), inputs.Times(p, "until"))
            ),
            new("g2", "kappa,sigma%,rho", p => new G2(
                inputs.Curve(),
                p.List("kappa", 2)[0],
                p.List("sigma", 2)[0],
                p.List("kappa")[1],
                p.List("sigma")[1],
                p["rho"]
            )),
            new("hjm-gaussian", "sigma%,kappa", p => Hjm.Gaussian(inputs.Curve(), Exponential(p))),
            new("hjm-proportional", "sigma,kappa,cap=1", p => Hjm.Proportional(inputs.Curve(), Exponential(p), p["cap"])),
            new("hjm-table", "file", p => Hjm.Gaussian(inputs.Curve(), inputs.Volatilities(p.Text("file")))),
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
            new("bond-gaussian", "sigma%,kappa", p => BondVolatilityModel.Deterministic(inputs.Curve(), Exponential(p))),
            new("bond-table", "file", p => BondVolatilityModel.Deterministic(inputs.Curve(), inputs.Volatilities(p.Text("file")))),
            new("bond-sqrt", "sigma?,kappa?,file?", p => BondVolatilityModel.SquareRoot(inputs.Curve(), ShapeOf(p, inputs))),
            new("bond-stochastic", "sigma?,kappa?,v0,gamma,vbar,xi,rho,file?", p =>
                BondVolatilityModel.Stochastic(inputs.Curve(), ShapeOf(p, inputs), p["v0"], p["gamma"], p["vbar"], p["xi"], p.List("rho"))
            ),
        ];

    /// <summary>The entries, for their names and keys and for the models that stand alone.</summary>
    public static Entry<Model>[] Standalone => Entries(new(context: null));

    public static Model Read(Context context) => ReadWithVols(context, wantsVols: false).Model;

    /// <summary>Null for a command that has only curves, and can do without a model.</summary>
    public static Model? ReadIfGiven(Context context) => context.Flags.Has("model") || context.Flags.Has("vols") ? Read(context) : null;

    /// <summary>
    /// The model, and if they are wanted the vols that it should give: those of --vols, which then need not calibrate it, or those in its
    /// own file.
    /// </summary>
    public static (Model Model, IReadOnlyList<VolQuote> Vols) ReadWithVols(Context context, bool wantsVols)
    {
        bool hasVols = context.Flags.Has("vols");
        string text =
            context.Flags.Text("model")
            ?? throw (hasVols ? new InvalidInputException("--vols needs --model hull-white or g2.") : context.Flags.Missing("model"));
        var inputs = new ModelInputs(context);
        if (hasVols && (Specification.IsBare(text) || !wantsVols))
            return (Calibrated(context), context.Inputs.Vols);
        if (context.Inputs.Date is not null && Names.Find<VolModel>(text) is not null)
            throw new InvalidInputException($"{text} needs its keys, which 'ratehpc info' lists, or --vols to be calibrated to.");
        context.Flags.RefuseAny(["kappa", "piecewise"], "is for a calibration, which needs a bare --model hull-white.");
        var (model, holdsVols) = Specification.IsFile(text) ? FromFile(context, text, inputs) : (Parse(context, text, inputs), false);
        inputs.CheckCurveUsed();
        if (model.Note is { } note)
            context.Note(note);
        if (hasVols)
            return (model, context.Inputs.Vols);
        if (wantsVols && holdsVols && context.Inputs.Date is null)
            context.Note("The model's vols are not repriced, since that needs --date.");
        return (model, wantsVols && holdsVols && context.Inputs.Date is not null ? MarketFile.ReadVols(text) : []);
    }

    private static Model Calibrated(Context context)
    {
        var calibration = context.Inputs.Calibrate();
        context.Record["rms_bp"] = 1e4 * calibration.RmsError;
        context.Note(VolView.Describe(calibration));
        return calibration.Model;
    }

    private static Model Parse(Context context, string text, ModelInputs inputs)
    {
        if (Names.Find<ForecastModel>(text) == ForecastModel.Trend)
            throw new InvalidInputException("The trend model follows a history of rates, so it is for forecast and backtest alone.");
        var (terms, entry) = Specification.Parse(text, "model", Entries(inputs));
        context.Record["model"] = terms.ToString();
        return terms.Create(entry.Create, context);
    }

    private static (Model Model, bool HoldsVols) FromFile(Context context, string path, ModelInputs inputs)
    {
        var sheets = InputFile.Read(context.Input(path));
        if (VolRows.ModelIn(sheets) is { } calibrated)
            return (Parse(context, calibrated, inputs), true);
        var (model, description) = FitFile.Read(sheets, context.Tell);
        context.Record["model"] = description;
        context.Note($"The model is {description}. That fit is real-world, not risk-neutral: prices from it include no risk premium.");
        if (model.Parameters.Any(parameter => parameter is { Name: "kappa", Value: <= 0 }))
            context.Tell(Notice.Warning(NoticeKind.ModelParameters, NoReversion));
        return (inputs.Shifted(model), false);
    }

    private static Volatility Exponential(Specification terms) => Volatility.Exponential(terms.List("sigma"), terms.List("kappa"));

    private static Volatility ShapeOf(Specification terms, ModelInputs inputs) =>
        (terms.Has("sigma"), terms.Has("kappa"), terms.Has("file")) switch
        {
            (true, true, false) => Exponential(terms),
            (false, false, true) => inputs.Volatilities(terms.Text("file")),
            _ => throw new InvalidInputException("It needs sigma and kappa, or in their place a file of volatilities."),
        };
}
