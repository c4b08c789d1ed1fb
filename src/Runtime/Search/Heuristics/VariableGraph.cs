using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Search;

/// <summary>Which variables are near each other: those that share a switch, or a short row or square.</summary>
internal sealed class VariableGraph
{
    /// <summary>A longer row ties everything to everything.</summary>
    private const int MaxRowLength = 40;

    private readonly Variable[] variables;
    private readonly SparseVector[] rows, columns;

    public VariableGraph(Problem problem)
    {
        variables = problem.Variables;
        var links = variables.Index().Where(entry => entry.Item.IsOnOff).Select(entry => new SparseVector([entry.Index, entry.Item.Switch], [1, 1]));
        var squares = problem.Objective.Terms.OfType<SquaresTerm>().SelectMany(term => term.Rows);
        rows = [.. problem.Rows.Select(row => row.Coefficients).Concat(squares).Concat(links).Where(row => row.Count <= MaxRowLength)];
        columns = SparseVector.Transpose(rows, variables.Length);
    }

    /// <summary>Integer variables, breadth first around each of the centres in turn, with up to so many around one.</summary>
    public IEnumerable<int> Around(int[] centres, int most)
    {
        var (isSeen, queue) = (new bool[variables.Length], new Queue<int>());
        foreach (var centre in centres.Where(centre => !isSeen[centre]))
        {
            queue.Clear();
            queue.Enqueue(centre);
            isSeen[centre] = true;
            for (var found = 0; found < Math.Max(most, 1) && queue.TryDequeue(out var variable);)
            {
                if (variables[variable].IsInteger && ++found > 0)
                    yield return variable;
                foreach (var other in columns[variable].Indices.SelectMany(row => rows[row].Indices).Where(other => !isSeen[other]))
                {
                    isSeen[other] = true;
                    queue.Enqueue(other);
                }
            }
        }
    }
}
