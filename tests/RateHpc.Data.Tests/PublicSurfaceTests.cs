using System.Reflection;

namespace RateHpc.Data.Tests;

/// <summary>
/// Every public constructor and call of both libraries, found by reflection, with one argument at a time made null or unnamed.
/// </summary>
public sealed class PublicSurfaceTests : IDisposable
{
    private static readonly MethodBase[] Calls =
    [
        .. from type in typeof(Model).Assembly.ExportedTypes.Concat(typeof(RateFile).Assembly.ExportedTypes)
        where type.IsClass
        from call in type.GetMethods(BindingFlags.Public | BindingFlags.Static | BindingFlags.DeclaredOnly).Concat<MethodBase>(type.GetConstructors())
        where call.IsConstructor || !call.IsSpecialName
        select call is MethodInfo { IsGenericMethod: true } generic ? generic.MakeGenericMethod(typeof(Own)) : call,
    ];

    private static readonly VolCalibration Calibration = VolCalibrator.Run(
        MadeUpMarket.Euro,
        [new() { Index = "euribor-6m", Expiry = MarketTenor.Parse("1Y"), Tenor = MarketTenor.Parse("2Y"), Vol = 0.01 }],
        new() { Piecewise = true }
    );

    private static readonly RiskResult Risk = RiskAnalyser.OfInstruments(new Gbm(1, 0.03, 0.2), [Instrument.ZeroBond(1)]);

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void ANullIsRefusedByName()
    {
        var cases = Parameters(parameter => !parameter.ParameterType.IsValueType && !parameter.IsOptional);
        Assert.InRange(cases.Count, 35, 99);
        Assert.All(cases, one => Assert.Equal(one.Name, Assert.Throws<ArgumentNullException>(() => Call(one, null)).ParamName));
    }

    [Fact]
    public void ANumberCastToAnEnumIsRefused()
    {
        var cases = Parameters(parameter => parameter.ParameterType.IsEnum);
        Assert.NotEmpty(cases);
        Assert.All(cases, one => Check.Refused(() => Call(one, Enum.ToObject(one.ParameterType, 7)), one.Name, "but is 7"));
    }

    [Fact]
    public void SoIsOneInTheOptions()
    {
        void Try<TOptions>(Action<TOptions> use)
            where TOptions : new()
        {
            foreach (var property in typeof(TOptions).GetProperties())
            {
                if ((Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType) is not { IsEnum: true } type)
                    continue;
                var options = new TOptions();
                property.SetValue(options, Enum.ToObject(type, 16));
                Check.Refused(() => use(options), "but is 16");
            }
        }
        Try<SimulationOptions>(options => Pricer.Price(new Cir(0.03, 1, 0.03, 0.1), Instrument.ZeroBond(1), options));
        Try<FitOptions>(options => Calibrator.Fit(MadeUp.History, options));
        Try<ForecastOptions>(options => Forecaster.Run(MadeUp.History, options));
        Try<VolOptions>(options => VolCalibrator.Run(MadeUpMarket.Euro, [], options));
        Try<MarketFileOptions>(options => MarketFile.ReadVols("vols.csv", options));
        Try<RateFileOptions>(options => RateFile.Read("rates.csv", options));
        Try<CurveFileOptions>(options => CurveFile.Read("curve.csv", options));
    }

    [Fact]
    public void ANullInAListIsRefused() =>
        Assert.Throws<ArgumentNullException>(() => Pricer.PriceAll(new Gbm(1, 0, 0), [Instrument.ZeroBond(1), null]));

    /// <summary>Reflection cannot pass a span.</summary>
    private static List<ParameterInfo> Parameters(Func<ParameterInfo, bool> wanted) =>
        [
            .. Calls.Select(call => call.GetParameters()).Where(all => !all.Any(one => one.ParameterType.IsByRefLike)).SelectMany(all => all.Where(wanted)),
        ];

    private void Call(ParameterInfo changed, object value)
    {
        var call = (MethodBase)changed.Member;
        object[] arguments = [.. call.GetParameters().Select(one => one.Position == changed.Position ? value : Sound(one))];
        if (call is ConstructorInfo constructor)
            constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);
        else
            call.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }

    private object Sound(ParameterInfo parameter)
    {
        object[] values =
        [
            parameter.Name == "maturity" ? 2.0 : 0.5,
            1,
            OptionType.Call,
            SwaptionType.Payer,
            _files["file.csv"],
            Curve.Flat(0.03),
            Volatility.Exponential([0.01], [0.1]),
            new Gbm(1, 0, 0),
            Instrument.ZeroBond(1),
            new ScenarioOptions { Horizon = 1 },
            new Own(),
            new[] { 1.0 },
            new[] { new[] { 1.0 } },
            new[] { Instrument.ZeroBond(1) },
            Array.Empty<string>(),
            Array.Empty<PriceEstimate>(),
            Array.Empty<Valuation>(),
            parameter.Name == "end" ? new DateOnly(2025, 3, 12) : new DateOnly(2024, 3, 12),
            ConventionsFile.BuiltIn,
            CurveShape.NelsonSiegel,
            new[] { new VolQuote { Tenor = MarketTenor.Parse("1Y"), Vol = 0.01 } },
            MadeUpMarket.Euro,
            MadeUpMarket.Swap,
            new[] { MadeUpMarket.Swap },
            Calibration,
            Risk,
            new[] { new MarketQuote { Index = "estr", Kind = QuoteKind.Ois, Tenor = MarketTenor.Parse("1Y"), Rate = 0.03 } },
        ];
        return parameter.IsOptional ? Type.Missing : values.First(parameter.ParameterType.IsInstanceOfType);
    }

    private readonly struct Own : IPayoff, IPathPayoff, IForwardVolatility
    {
        public int StateSize => 0;

        public V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state)
            where V : struct, ILanes<V> => 1;

        public int Factors => 1;

        public double Shape(int factor, double time, double maturity) => 0;

        public V Level<V>(V forward)
            where V : struct, ILanes<V> => 1;

        public V Amount<V>(V rate, ReadOnlySpan<V> bonds)
            where V : struct, ILanes<V> => 1;
    }
}
