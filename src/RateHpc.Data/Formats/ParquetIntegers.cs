using Parquet.Meta;
using Type = Parquet.Meta.Type;

namespace RateHpc.Data;

/// <summary>What the stored integers of a Parquet column stand for.</summary>
internal sealed record IntegerMeaning(bool IsDate, bool IsUnsigned, bool IsWide, int Decimals, decimal? TicksPerUnit, bool AreInstants)
{
    public Cell ToCell(long stored)
    {
        if (IsDate)
            return Cell.Of(DateOnly.FromDateTime(DateTime.UnixEpoch).AddDays((int)stored));
        if (Decimals > 0)
            return Cell.Of(NumberText.ToDouble(Invariant($"{stored}E-{Decimals}")));
        if (!IsUnsigned)
            return Cell.Of((Int128)stored);
        return Cell.Of((Int128)(IsWide ? (ulong)stored : (uint)stored));
    }

    public DateTime ToTime(long stored) => DateTime.UnixEpoch.AddTicks((long)Math.Floor(stored * TicksPerUnit!.Value));
}

/// <summary>
/// The library decodes only plain integers in every encoding. So dates, timestamps, decimals and narrow or unsigned integers are
/// presented to it as plain ones, and given their meaning here.
/// </summary>
internal sealed class ParquetIntegers
{
    private readonly Dictionary<SchemaElement, IntegerMeaning> _meanings = [];

    public IntegerMeaning this[SchemaElement element] => _meanings[element];

    /// <summary>Must come before the library builds its schema from the elements.</summary>
    public static ParquetIntegers TakeOver(List<SchemaElement> elements)
    {
        var integers = new ParquetIntegers();
        foreach (var element in elements.Where(element => element.Type is Type.INT32 or Type.INT64 && !IsTimeOfDay(element)))
        {
            integers._meanings[element] = MeaningOf(element);
            element.LogicalType = null;
            element.ConvertedType = null;
        }
        return integers;
    }

    private static bool IsTimeOfDay(SchemaElement element) =>
        element.LogicalType?.TIME is not null || element.ConvertedType is ConvertedType.TIME_MILLIS or ConvertedType.TIME_MICROS;

    /// <summary>Older writers give only the converted type.</summary>
    private static IntegerMeaning MeaningOf(SchemaElement element)
    {
        var (logical, converted) = (element.LogicalType, element.ConvertedType);
        return new(
            IsDate: logical?.DATE is not null || converted == ConvertedType.DATE,
            IsUnsigned: logical?.INTEGER?.IsSigned == false || converted is >= ConvertedType.UINT_8 and <= ConvertedType.UINT_64,
            IsWide: element.Type == Type.INT64,
            Decimals: logical?.DECIMAL?.Scale ?? (converted == ConvertedType.DECIMAL ? element.Scale ?? 0 : 0),
            TicksPerUnit: (logical?.TIMESTAMP?.Unit, converted) switch
            {
                ({ NANOS: not null }, _) => 0.01m,
                ({ MICROS: not null }, _) or (null, ConvertedType.TIMESTAMP_MICROS) => 10,
                ({ MILLIS: not null }, _) or (null, ConvertedType.TIMESTAMP_MILLIS) => 10_000,
                _ => null,
            },
            AreInstants: logical?.TIMESTAMP?.IsAdjustedToUTC ?? true
        );
    }
}
