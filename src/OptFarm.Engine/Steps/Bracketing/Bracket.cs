namespace OptFarm.Engine;

/// <summary>
/// Three steps in rising order, of which the middle one has the lowest value, so that a minimum lies between the ends.
/// </summary>
internal record struct Bracket(Probe Left, Probe Best, Probe Right)
{
    /// <summary>(3 − √5)/2.</summary>
    private const double GoldenShare = 0.3819660112501051;

    private const int MostDoublings = 200;

    public readonly double Width => Right.Alpha - Left.Alpha;

    /// <summary>The signed distance from the best step to the farther end.</summary>
    public readonly double LongerSide =>
        Right.Alpha - Best.Alpha > Best.Alpha - Left.Alpha ? Right.Alpha - Best.Alpha : Left.Alpha - Best.Alpha;

    /// <summary>The golden section of the longer side.</summary>
    public readonly double GoldenPoint => Best.Alpha + (GoldenShare * LongerSide);

    /// <summary>
    /// Swann's method: try ± <paramref name="step"/>, and go on in doubling strides on a side where the value falls.
    /// </summary>
    public static Bracket Swann(Merit merit, double step)
    {
        var ahead = merit.At(step);
        if (ahead.F < merit.Origin.F)
        {
            return Expand(merit, merit.Origin, ahead);
        }

        var behind = merit.At(-step);
        return behind.F < merit.Origin.F ? Expand(merit, merit.Origin, behind) : Ordered(behind, merit.Origin, ahead);
    }

    /// <summary>
    /// Doubles the stride while the value falls. Where it never stops falling, the bracket is the last point alone.
    /// </summary>
    public static Bracket Expand(Merit merit, Probe before, Probe best)
    {
        for (var k = 0; k < MostDoublings; k++)
        {
            var next = merit.At(best.Alpha + (2 * (best.Alpha - before.Alpha)));
            if (next.F >= best.F)
            {
                return Ordered(before, best, next);
            }

            (before, best) = (best, next);
        }

        return new(best, best, best);
    }

    /// <summary>The vertex of the parabola through three points. It is not finite where they lie on a line.</summary>
    public static double Vertex(Probe best, Probe second, Probe third)
    {
        double a = second.Alpha - best.Alpha, b = third.Alpha - best.Alpha;
        double slopeA = (second.F - best.F) / a, slopeB = (third.F - best.F) / b;
        return best.Alpha + (0.5 * ((slopeA * b) - (slopeB * a)) / (slopeA - slopeB));
    }

    public readonly bool Contains(double alpha) => alpha > Left.Alpha && alpha < Right.Alpha;

    /// <summary>Narrows the bracket by a point inside it, and ignores any other.</summary>
    public void Insert(Probe probe)
    {
        if (!Contains(probe.Alpha) || probe.Alpha == Best.Alpha)
        {
            return;
        }

        this = (probe.F < Best.F, probe.Alpha < Best.Alpha) switch
        {
            (true, true) => new(Left, probe, Best),
            (true, false) => new(Best, probe, Right),
            (false, true) => new(probe, Best, Right),
            (false, false) => new(Left, Best, probe),
        };
    }

    private static Bracket Ordered(Probe one, Probe best, Probe other) =>
        one.Alpha < other.Alpha ? new(one, best, other) : new(other, best, one);
}
