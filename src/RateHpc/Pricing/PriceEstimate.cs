namespace RateHpc;

/// <summary>A simulated price with its error, per unit of notional.</summary>
public sealed class PriceEstimate
{
    private readonly MeanEstimate _estimate;

    internal PriceEstimate(MeanEstimate estimate) => _estimate = estimate;

    /// <summary>The simulated price.</summary>
    public double Price => _estimate.Mean;

    /// <summary>The price times the instrument's notional.</summary>
    public double Value => Notional * Price;

    /// <summary>The price's standard error; null if there was a single draw or replicate.</summary>
    public double? StandardError => _estimate.Error;

    /// <summary>The lower end of the 95% interval for the sampling error. With early exercise it also allows for the bias.</summary>
    public double? Lower => Price - _estimate.HalfWidth95 - RoomForBias(isSideOfGap: Exercise?.IsIssuers == true);

    /// <summary>The upper end of the 95% interval for the sampling error. With early exercise it also allows for the bias.</summary>
    public double? Upper => Price + _estimate.HalfWidth95 + RoomForBias(isSideOfGap: Exercise?.IsIssuers == false);

    /// <summary>
    /// A bound on the bias of the scheme; null where you chose the steps, so that it was not measured. With early exercise it includes
    /// the duality gap, and on steps of your own choice it is that alone.
    /// </summary>
    public double? BiasBound { get; internal init; }

    /// <summary>Both bounds on the price and the probabilities of exercise; null for an instrument without early exercise.</summary>
    public ExerciseEstimate? Exercise { get; internal init; }

    /// <summary>The closed-form price, where there is one. The simulation does not use it.</summary>
    public double? Exact { get; internal init; }

    /// <summary>True if a tolerance was asked for and the limits were reached first.</summary>
    public bool MissedTolerance { get; internal init; }

    /// <summary>What to know before using the price. A warning means that it may lie outside its error bar.</summary>
    public IReadOnlyList<Notice> Notices { get; internal init; } = [];

    /// <summary>The scheme used.</summary>
    public Scheme Scheme => Recipe?.Scheme.Name ?? Scheme.Auto;

    /// <summary>The steps used.</summary>
    public int Steps => Recipe?.Steps ?? 0;

    /// <summary>The paths used.</summary>
    public long Paths => Recipe?.Paths ?? 0;

    internal double Notional { get; init; } = 1;

    /// <summary>Whether <see cref="BiasBound"/> covers the steps.</summary>
    internal bool IsBiasMeasured { get; init; }

    /// <summary>What may lie in a tail that the paths have not seen. A tolerance must hold it too.</summary>
    internal double Unseen { get; init; }

    internal double HalfWidth => _estimate.HalfWidth95!.Value;

    /// <summary>Null for merged shards, whose settings are in the record of their run.</summary>
    internal Recipe? Recipe { get; init; }

    /// <summary>The price and its standard error.</summary>
    public override string ToString() => StandardError is { } error ? Invariant($"{Price:G9} ± {error:0.0e0}") : Invariant($"{Price:G9}");

    /// <summary>The steps may err either way, and a rule only against whoever has the right.</summary>
    private double RoomForBias(bool isSideOfGap) => Exercise is null ? 0 : BiasBound!.Value - (isSideOfGap ? 0 : Exercise.GapBound);
}
