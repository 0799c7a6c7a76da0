namespace RateHpc;

/// <summary>
/// Trains a rule backwards. On each date it fits the one-step mean of the next date's max(exercise, waiting), which has next to no noise.
/// The dates are halved again and again, so that paths are kept for log₂ of them and stepped forward as many times.
/// </summary>
internal static class RuleTrainer
{
    public static ExerciseRule Train(Course course, Effort effort, StreamKey key, Execution execution) =>
        VectorWidth.Dispatch(execution.VectorBits, new Factory(course, effort, key, execution.Silent));

    private sealed class Factory(Course course, Effort effort, StreamKey key, Execution execution) : IAtWidth<ExerciseRule>
    {
        public ExerciseRule At<V>()
            where V : struct, ILanes<V>
        {
            int dates = course.Passages.Length;
            var fits = new WaitingFit?[dates];
            if (dates == 1)
                return new(fits);
            int pieces = effort.Pieces(dates);
            using var arena = new Arena();
            var blocks = new TrainingBlock<V>[effort.TrainingBlocks];
            for (int index = 0; index < blocks.Length; index++)
                blocks[index] = new(course, pieces, index, depth: 3 + int.Log2(dates), key, arena);
            var prospects = Array.ConvertAll(blocks, block => block.Prospects);
            void ForEach(Action<TrainingBlock<V>> work) =>
                Driver.ForEach((0, blocks.Length), execution, _ => blocks, (all, i) => work(all[i]));

            // The paths at this place of the stack stand on the first of the dates.
            void FitBackwards(int place, int first, int last)
            {
                while (first < last)
                {
                    int middle = (first + last + 1) / 2;
                    ForEach(block => block.Push(place + 1, first, middle));
                    FitBackwards(place + 1, middle, last);
                    last = middle - 1;
                }
                ForEach(block => block.Measure(place, first, fits[first + 1]));
                fits[first] = Checked(new WaitingFitter<V>(prospects, pieces, course.Product.BendWidths?[first]).Solve());
            }
            ForEach(block => block.Push(place: 1, from: -1, to: 0));
            FitBackwards(place: 1, first: 0, last: dates - 2);
            return new(fits);
        }

        private static WaitingFit Checked(WaitingFit fit)
        {
            const string Overflow =
                "A path that trains the exercise rule overflowed. Unless the model explodes over this horizon, the steps are too long for "
                + "the scheme. Use more steps, or leave the scheme to auto.";
            return Array.TrueForAll(fit.Weights, double.IsFinite) ? fit : throw new InvalidInputException(Overflow) { IsOverflow = true };
        }
    }
}
