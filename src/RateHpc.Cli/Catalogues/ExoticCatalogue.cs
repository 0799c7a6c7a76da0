namespace RateHpc.Cli;

/// <summary>The instruments in years that have no formula: those with early exercise, and those that depend on the path.</summary>
internal static class ExoticCatalogue
{
    private const string RedeemableKeys = "maturity,coupon%,frequency=1,expiry,strike=1";
    private const string CmsKeys = "tenor,index-frequency=1,strike%";

    public static Entry<Holding>[] Entries(MarketInputs? inputs)
    {
        Entry<Holding> Of(string name, string keys, Func<Specification, YearTerms, Instrument> create) =>
            YearTerms.EntryOf(name, keys, create, inputs);
        return
        [
            Of("bermudan", "type,expiry,maturity,frequency,strike%", (p, t) =>
                Instrument.Bermudan(p.Word<SwaptionType>("type"), t.Start, t.Maturity, t.Frequency, t.StrikeOnAllPeriods)
            ),
            Of("callable-bond", RedeemableKeys, (p, t) =>
                Instrument.CallableBond(t.Maturity, p["coupon"], p["frequency"], t.Start, p["strike"])
            ),
            Of("puttable-bond", RedeemableKeys, (p, t) =>
                Instrument.PuttableBond(t.Maturity, p["coupon"], p["frequency"], t.Start, p["strike"])
            ),
            Of("american", "type,expiry,frequency,strike", (p, t) =>
                Instrument.American(p.Word<OptionType>("type"), t.Start, p["frequency"], p["strike"])
            ),
            Of("cms-caplet", $"expiry,maturity,{CmsKeys}", (p, t) =>
                Instrument.CmsCaplet(t.Start, t.Maturity, t.Tenor, t.StrikeOnSwapRate, p["index-frequency"])
            ),
            Of("cms-floorlet", $"expiry,maturity,{CmsKeys}", (p, t) =>
                Instrument.CmsFloorlet(t.Start, t.Maturity, t.Tenor, t.StrikeOnSwapRate, p["index-frequency"])
            ),
            Of("cms-swap", $"type,start=0,maturity,frequency,{CmsKeys}", (p, t) =>
                Instrument.CmsSwap(p.Word<SwaptionType>("type"), t.Start, t.Maturity, t.Frequency, t.Tenor, p["strike"], p["index-frequency"])
            ),
            Of("cms-spread", $"type,expiry,maturity,{CmsKeys}", CmsSpread),
            Of("digital-caplet", "expiry,maturity,strike%", (_, t) => Instrument.DigitalCaplet(t.Start, t.Maturity, t.StrikeOnOnePeriod)),
            Of("digital-floorlet", "expiry,maturity,strike%", (_, t) => Instrument.DigitalFloorlet(t.Start, t.Maturity, t.StrikeOnOnePeriod)),
            Of("range-accrual", "start=0,maturity,frequency,coupon%,lower%,upper%,tenor,fixings", (p, t) =>
                Instrument.RangeAccrual(t.Start, t.Maturity, t.Frequency, p["coupon"], p["lower"], p["upper"], t.Tenor, p.Whole("fixings"))
            ),
            Of("overnight-caplet", "start,maturity,strike%", (_, t) => Instrument.OvernightCaplet(t.Start, t.Maturity, t.StrikeOnOnePeriod)),
            Of("ratchet-cap", "start,maturity,frequency,strike%,spread%", (p, t) =>
                Instrument.RatchetCap(t.Start, t.Maturity, t.Frequency, t.StrikeOnAllPeriods, p["spread"])
            ),
            Of("tarn", "maturity,frequency,strike%,leverage,target%", (p, t) =>
                Instrument.Tarn(t.Maturity, t.Frequency, p["strike"], p["leverage"], p["target"])
            ),
        ];
    }

    private static Instrument CmsSpread(Specification p, YearTerms t)
    {
        double[] tenors = t.Tenors(count: 2);
        return Instrument.CmsSpread(p.Word<OptionType>("type"), t.Start, t.Maturity, tenors[0], tenors[1], p["strike"], p["index-frequency"]);
    }
}
