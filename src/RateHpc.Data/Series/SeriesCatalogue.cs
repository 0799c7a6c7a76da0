namespace RateHpc.Data;

/// <summary>The series of one or more files. Those of one name, or of one tenor under different names, are joined.</summary>
internal sealed class SeriesCatalogue
{
    private readonly RateFileOptions _options;
    private readonly SeriesJoin _join;
    private readonly Reading _reading;
    private readonly string _source;
    private readonly List<List<SeriesSource>> _series = [];
    private readonly List<(string Path, List<SeriesLayout> Layouts)> _files;

    public SeriesCatalogue(IReadOnlyList<string> paths, RateFileOptions options)
        : this(paths, options, new Reading(options.Layout)) { }

    /// <summary>The reading keeps the account of what was decided, even if the files are refused.</summary>
    public SeriesCatalogue(IReadOnlyList<string> paths, RateFileOptions options, Reading reading)
    {
        _options = options;
        _join = new(options);
        _reading = reading;
        _source = paths.Count == 1 ? paths[0] : "The set of files";
        _files = [.. paths.Select(path => (path, SeriesSheets.Of(InputFile.Read(path, reading), options.DateOrder)))];
        Layouts = [.. _files.SelectMany(file => file.Layouts)];
        bool several = Layouts.Count > 1;
        var byKey = new Dictionary<string, List<SeriesSource>>();
        foreach (var source in Layouts.SelectMany(layout => layout.Series))
        {
            string key = Tenors.IsBare(source.Name) && several ? Invariant($"{Tenors.Of(source.Name)} years") : Words.Key(source.Name);
            if (!byKey.TryGetValue(key, out var parts))
                _series.Add(byKey[key] = parts = []);
            parts.Add(source);
        }
    }

    public List<SeriesLayout> Layouts { get; }

    /// <summary>The files in which a series that was asked for was not found.</summary>
    public List<Notice> Warnings { get; } = [];

    public IEnumerable<string> SeriesNames => _series.Select(parts => parts[0].Name);

    public RateSeries One()
    {
        var candidates = _options.Series is { } name ? [Find(name)] : WithoutBadNumbers(Readable());
        return candidates is [var only]
            ? NotEmpty(Read(only))
            : throw new InvalidInputException(
                $"{_source} holds {candidates.Count} series. Choose one with options.Series: {Listed(candidates)}."
            );
    }

    /// <summary>The named series, or with no names every one that has values between the dates.</summary>
    public List<RateSeries> Many(IReadOnlyList<string> names)
    {
        if (names.Count > 0)
            return [.. names.Select(Find).DistinctBy(parts => parts[0]).Select(parts => NotEmpty(Read(parts)))];
        var all = Readable().ConvertAll(parts => Read(parts));
        NotEmpty(all.MaxBy(series => series.Values.Length)!);
        return all.FindAll(series => series.Values.Length > 0);
    }

    /// <summary>Ends the account with what was decided about the series that were read.</summary>
    public void Explain(List<RateSeries> read) =>
        SeriesAccount.Explain(_reading, _source, read, SeriesNames.Except(read.Select(series => series.Name)));

    /// <summary>A column that cannot be decoded is a fault only if it is asked for by name, or there is no other.</summary>
    private List<List<SeriesSource>> Readable()
    {
        var readable = _series.FindAll(parts => !parts[0].IsUnreadable);
        return readable.Count > 0 ? readable : _series;
    }

    /// <summary>Beside sound series, one of text such as $1,000 is warned of, and is a fault only where all are read.</summary>
    private static List<List<SeriesSource>> WithoutBadNumbers(List<List<SeriesSource>> series)
    {
        var isBad = series.ToLookup(parts => parts.TrueForAll(part => part.IsBadNumbers));
        if (!isBad[false].Any())
            return series;
        foreach (var part in isBad[true].Select(parts => parts[0]))
        {
            string message = $"the series '{part.Name}' in {part.Sheet.Source} is not used, as its cells are not plain numbers.";
            part.Sheet.Reading.Notices.Add(Notice.Warning(NoticeKind.LeftOut, message));
        }
        return [.. isBad[false]];
    }

    private static string Listed(List<List<SeriesSource>> series) => Listing.Quoted(series.Select(parts => parts[0].Name));

    private RateSeries Read(List<SeriesSource> parts) =>
        _join.Of(parts, SeriesUnits.Guess(parts, _options.Units, $"the series '{parts[0].Name}'"));

    private RateSeries NotEmpty(RateSeries series) =>
        series.Values.Length > 0
            ? series
            : throw new InvalidInputException(
                $"The series '{series.Name}' has no values{(_options.From is { } from ? $" from {from:O}" : "")}{(_options.To is { } to ? $" up to {to:O}" : "")}."
            );

    /// <summary>Each file may call the series something else, so each is searched by itself.</summary>
    private List<SeriesSource> Find(string name)
    {
        var found = _files.ConvertAll(file => FindIn(file.Layouts, name));
        var sources = found.SelectMany(parts => parts).ToList();
        if (sources.Count == 0)
        {
            string remedy = _series.Count == 1 ? " To use that, leave out options.Series." : "";
            throw new InvalidInputException(
                $"{_source} has no series '{name}'.{Names.Suggest(name, SeriesNames)} It holds {Listed(_series)}.{remedy}"
            );
        }
        if (sources.TrueForAll(source => source.IsEmpty))
            throw new InvalidInputException(
                $"The series '{sources[0].Name}' in {sources[0].Sheet.Source} has no values: every row is missing one."
            );
        foreach (var (file, _) in _files.Zip(found).Where(pair => pair.Second.TrueForAll(source => source.IsEmpty)))
            Warnings.Add(Notice.Warning(NoticeKind.LeftOut, $"{file.Path} has no series '{name}', and adds nothing to it."));
        return sources.FindAll(source => !source.IsEmpty);
    }

    private List<SeriesSource> FindIn(List<SeriesLayout> layouts, string name)
    {
        var sheets = layouts.Select(layout => layout.Sheet).ToHashSet();
        var series = _series.Select(parts => parts.FindAll(part => sheets.Contains(part.Sheet))).Where(parts => parts.Count > 0);
        if (SeriesSearch.Find(name, [.. series], [.. layouts.SelectMany(layout => layout.Empty)]) is [_, ..] found)
            return found;
        var further = layouts
            .SelectMany(layout => layout.Further)
            .Where(source => Words.Key(name).EndsWith(Words.Key(source.Header), StringComparison.Ordinal));
        return SeriesSearch.Find(name, [.. further.GroupBy(source => source.Name).Select(parts => parts.ToList())], []);
    }
}
