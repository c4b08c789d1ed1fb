using OnOffQp.Cli.Running;

namespace OnOffQp.Cli.Portfolio;

/// <summary>Portfolios of least risk for evenly spaced floors on the return, from the safest to the most rewarding.</summary>
/// <param name="Points">By rising return. Where on-off rules make the frontier jump, there are fewer than were asked for.</param>
/// <param name="Solves">Every solve that was made; the first is that of the safest portfolio.</param>
internal sealed record Frontier(List<Allocation> Points, List<Allocation> Solves)
{
    /// <summary>A point that misses the next floor by this share of a step meets it.</summary>
    private const double Margin = 1e-7;

    public static Frontier Trace(PortfolioModel model, int count, Session session)
    {
        var safest = Allocation.Solve(model with { SeeksReturn = false }, session, label: $"point 1 of {count}", solvesLeft: count + 1);
        var frontier = new Frontier(safest.HasSolution ? [safest] : [], [safest]);
        if (!safest.HasSolution)
            return frontier;
        var richest = Allocation.Solve(model with { SeeksReturn = true }, session, safest, "highest return", count);
        frontier.Solves.Add(richest);

        var step = (richest.Return - safest.Return) / (count - 1);
        for (var k = 1; k < count && step > 0 && !session.Cancellation.IsCancellationRequested; k++)
        {
            var (floor, last) = (Math.Min(safest.Return + (k * step), richest.Return), frontier.Points[^1]);
            if (last.Return >= floor - (Margin * step))
                continue;
            // Rounding could put the highest floor out of reach, but not of the portfolio that set it.
            var floored = model with { SeeksReturn = false, MinReturn = floor };
            var point = Allocation.Solve(floored, session, k == count - 1 ? richest : last, $"point {k + 1} of {count}", count - k);
            frontier.Solves.Add(point);
            if (point.HasSolution)
                frontier.Points.Add(point);
        }

        return frontier;
    }
}
