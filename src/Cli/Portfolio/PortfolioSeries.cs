using OnOffQp.Cli.Running;

namespace OnOffQp.Cli.Portfolio;

/// <summary>Several portfolios of one model. Each solve starts from an earlier result, and so keeps that one's prepared form.</summary>
/// <param name="Points">The portfolios to show.</param>
/// <param name="Solves">Every solve that bears on them. The first is of the safest portfolio, or of the best.</param>
internal sealed record PortfolioSeries(List<Allocation> Points, List<Allocation> Solves)
{
    /// <summary>A point that misses the next floor by this share of a step meets it.</summary>
    private const double Margin = 1e-7;

    /// <summary>The least risk for evenly spaced floors on the return. Where on-off rules make the frontier jump, there are fewer points.</summary>
    public static PortfolioSeries Frontier(PortfolioModel model, int count, Session session)
    {
        var safest = Allocation.Solve(model with { Goal = Goal.LeastVariance }, session, label: $"point 1 of {count}", solvesLeft: count + 1);
        var frontier = new PortfolioSeries(safest.HasSolution ? [safest] : [], [safest]);
        if (!safest.HasSolution)
            return frontier;
        var richest = Allocation.Solve(model with { Goal = Goal.MostReturn }, session, safest, "highest return", count);
        frontier.Solves.Add(richest);

        var step = (richest.Return - safest.Return) / (count - 1);
        for (var k = 1; k < count && step > 0 && !session.Cancellation.IsCancellationRequested; k++)
        {
            var (floor, last) = (Math.Min(safest.Return + (k * step), richest.Return), frontier.Points[^1]);
            if (last.Return >= floor - (Margin * step))
                continue;
            // Rounding could put the highest floor out of reach, but not of the portfolio that set it.
            var floored = model with { Goal = Goal.LeastVariance, MinReturn = floor };
            var point = Allocation.Solve(floored, session, k == count - 1 ? richest : last, $"point {k + 1} of {count}", count - k);
            frontier.Solves.Add(point);
            if (point.HasSolution)
                frontier.Points.Add(point);
        }

        return frontier;
    }

    /// <summary>The best portfolios that differ in the assets that count. The library's own list would also differ in idle switches.</summary>
    public static PortfolioSeries Alternatives(PortfolioModel model, int count, Session session)
    {
        List<Allocation> solves = [Allocation.Solve(model, session, label: $"1 of {count}", solvesLeft: count)];
        while (solves.Count < count && solves[^1].Summary is { Values: { } weights } && !session.Cancellation.IsCancellationRequested)
        {
            model = model with { Earlier = [.. model.Earlier, [.. weights.Select(entry => entry.Name).Where(model.Limits.Counts)]] };
            var next = Allocation.Solve(model, session, solves[^1], $"{solves.Count + 1} of {count}", count - solves.Count);
            if (next.Summary.Status == SolveStatus.Infeasible)
                break;
            solves.Add(next);
        }

        return new(solves.FindAll(solve => solve.HasSolution), solves);
    }
}
