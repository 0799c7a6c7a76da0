using Tomlyn.Model;

namespace RateHpc.Data;

/// <summary>Reads calendars and indices from TOML.</summary>
public static class ConventionsFile
{
    private const int LongestLag = 30;

    private static readonly string[] IndexKeys =
    [
        "like",
        "aliases",
        "kind",
        "calendar",
        "spot-lag",
        "payment-lag",
        "fixed-period",
        "fixed-daycount",
        "floating-period",
        "floating-daycount",
        "discount",
        "vols",
    ];

    /// <summary>€STR, Eonia, Euribor 3M and 6M, SOFR, SONIA and Treasuries, with their calendars.</summary>
    public static MarketConventions BuiltIn => field ??= Of(BuiltInTable());

    /// <summary>The built-in conventions, with what the file adds to them or changes.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or has an unknown key or a wrong value.</exception>
    /// <exception cref="ArgumentNullException">The path is null.</exception>
    public static MarketConventions Read(string path)
    {
        var own = TomlText.Table(Require.NotNull(path));
        return InvalidInputException.Within(path, () => Of(BuiltInTable(), own));
    }

    private static TomlTable BuiltInTable()
    {
        using var reader = new StreamReader(typeof(ConventionsFile).Assembly.GetManifestResourceStream("conventions.toml")!);
        return TomlText.TableOf(reader.ReadToEnd());
    }

    /// <summary>All calendars come first, so that a built-in index sees a holiday that a later file adds.</summary>
    private static MarketConventions Of(params TomlTable[] tables)
    {
        var files = Array.ConvertAll(tables, table => new TomlSection(table, ["calendar", "index"]));
        var terms = Gather<CalendarTerms>(
            files,
            "calendar",
            CalendarTerms.Keys,
            (name, section, earlier) => (earlier ?? CalendarTerms.Weekends).With(name, section)
        );
        var calendars = Array.ConvertAll(terms, one => InvalidInputException.Within($"[calendar.{one.Name}]", one.ToCalendar));
        var named = new MarketConventions(calendars, []);
        var indices = Gather<RateIndex>(files, "index", IndexKeys, (name, section, earlier) => IndexOf(name, section, earlier, named));
        var conventions = new MarketConventions(calendars, indices);
        foreach (var index in indices)
            InvalidInputException.Within($"[index.{index.Name}]", () => Array.ConvertAll(index.DiscountedOn, conventions.Index));
        return conventions;
    }

    /// <summary>A table builds on the one that it is like, or else on an earlier one of its own name.</summary>
    private static T[] Gather<T>(TomlSection[] files, string kind, string[] keys, Func<string, TomlSection, T?, T> build)
        where T : class
    {
        var known = new OrderedDictionary<string, T>();
        string? Spelling(string name) => known.Keys.FirstOrDefault(one => MarketConventions.KeyOf(one) == MarketConventions.KeyOf(name));
        T Like(string other) => known[Spelling(other) ?? throw MarketConventions.Unknown(kind, other, known.Keys)];
        foreach (var (written, table) in files.SelectMany(file => file.Tables(kind)))
        {
            string name = Spelling(written) ?? written.ToLowerInvariant();
            T Build()
            {
                var section = new TomlSection(table, keys);
                bool onlyAddsDates = kind == "calendar" && !section.Has("like") && !section.Has("weekend") && !section.Has("rules");
                if (onlyAddsDates && !known.ContainsKey(name) && Names.Misspelt(name, known.Keys) is { } meant)
                    throw new InvalidInputException(
                        $"There is no such calendar to add to. Did you mean {meant}? For a new one, give its weekend."
                    );
                return build(name, section, section.Text("like") is { } other ? Like(other) : known.GetValueOrDefault(name));
            }
            known[name] = InvalidInputException.Within($"[{kind}.{written}]", Build);
        }
        return [.. known.Values];
    }

    /// <summary>Aliases and vols are not taken from an index of another name.</summary>
    private static RateIndex IndexOf(string name, TomlSection section, RateIndex? earlier, MarketConventions calendars)
    {
        var kind = section.Word<IndexKind>("kind") ?? earlier?.Kind ?? throw TomlSection.Missing("kind");
        var calendar = calendars.Calendar(section.Text("calendar") ?? earlier?.Calendar.Name ?? throw TomlSection.Missing("calendar"));
        var floating = LegOf(section, "floating", earlier?.Floating);
        if (floating.Basis == DayCountBasis.ActActIcma)
            throw new InvalidInputException("floating-daycount cannot be act/act-icma, since a deposit has no schedule.");
        var itself = earlier?.Name == name ? earlier : null;
        return new(name, kind, calendar, LegOf(section, "fixed", earlier?.Fixed), floating)
        {
            SpotLag = section.Whole("spot-lag", 0, LongestLag) ?? earlier?.SpotLag ?? 0,
            PaymentLag = section.Whole("payment-lag", 0, LongestLag) ?? earlier?.PaymentLag ?? 0,
            DiscountedOn = section.List("discount", TomlSection.TextOf) ?? earlier?.DiscountedOn ?? [],
            Aliases = [.. itself?.Aliases ?? [], .. section.List("aliases", TomlSection.TextOf) ?? []],
            HasVols = section.Truth("vols") ?? itself?.HasVols ?? false,
        };
    }

    private static LegConvention LegOf(TomlSection section, string leg, LegConvention? earlier)
    {
        int? months = section.Text($"{leg}-period") is { } period ? MonthsOf(period) : earlier?.Months;
        var basis = section.Text($"{leg}-daycount") is { } name ? DayCounts.Parse(name) : earlier?.Basis;
        return new(months ?? throw TomlSection.Missing($"{leg}-period"), basis ?? throw TomlSection.Missing($"{leg}-daycount"));
    }

    private static int MonthsOf(string period) =>
        MarketTenor.From(period) is { Unit: TenorUnit.Months, Count: > 0 } tenor
            ? tenor.Count
            : throw new InvalidInputException($"A period must be months or years, such as 6M, but is '{period}'.");
}
