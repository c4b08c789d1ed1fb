using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>A few variables with the rows that lie within them, and their patterns.</summary>
internal sealed record AssetBlock(int[] Variables, int[] Rows, List<Pattern> Patterns);

/// <summary>
/// Finds the groups of variables that belong to one asset. Each switch starts a group, and rows join groups, the shortest first. A group that
/// has no patterns falls back into those that it was made of.
/// </summary>
internal sealed class AssetBlocks
{
    private const int MaxVariables = 64, MaxBinaries = 16, MaxTieLength = 3;

    /// <summary>The search gives up when so many more groups have had no patterns than have had some.</summary>
    private const int FreeFailures = 20;

    private readonly Problem problem;
    private readonly Group[] groupOf;
    private readonly double[] curvatures;

    public AssetBlocks(Problem problem, double[] curvatures)
    {
        (this.problem, this.curvatures, groupOf) = (problem, curvatures, new Group[problem.Variables.Length]);
        Interruption.PollPass(groupOf.Length);
        foreach (var members in Enumerable.Range(0, groupOf.Length).GroupBy(j => problem.Variables[j].IsOnOff ? problem.Variables[j].Switch : j))
            Make([.. members], []);
        foreach (var row in problem.Rows.Where(row => row.Coefficients.Count <= MaxVariables).OrderBy(row => row.Coefficients.Count))
        {
            Interruption.PollPass(row.Coefficients.Count);
            Group[] parts = [.. row.Coefficients.Indices.Select(variable => groupOf[variable]).Distinct()];
            var mayJoin = parts.Length > 1 && (IsTie(row) || parts.Count(part => part.IsCurved) <= 1)
                && parts.Sum(part => part.Variables.Length) <= MaxVariables && parts.Sum(part => part.Binaries) <= MaxBinaries;
            if (mayJoin)
                Make([.. parts.SelectMany(part => part.Variables)], parts);
        }

        OwnRows = problem.Rows.Count(row => IsWorthwhile(groupOf[row.Coefficients.Indices[0]]) && IsOwn(row) && !IsOnBinaries(row));
        LinkingRows = problem.Rows.Count(row => !IsOwn(row));
    }

    /// <summary>The rows that would vanish if every group had patterns.</summary>
    public int OwnRows { get; }

    public int LinkingRows { get; }

    /// <summary>The blocks. The first variable of each is its most curved.</summary>
    public List<AssetBlock> Find()
    {
        var (finder, blocks, failures) = (new PatternFinder(problem), new List<AssetBlock>(), 0);
        for (var open = new Queue<Group>(groupOf.Distinct()); failures <= FreeFailures + blocks.Count && open.TryDequeue(out var group);)
        {
            int[] variables = [.. group.Variables.OrderByDescending(variable => curvatures[variable])];
            if (!IsWorthwhile(group) || finder.RowsOf(variables) is var rows && rows.All(row => IsOnBinaries(problem.Rows[row])))
                continue;
            if (finder.Find(variables) is [_, ..] patterns)
            {
                blocks.Add(new(variables, rows, patterns));
                continue;
            }

            failures++;
            Array.ForEach(group.Parts, open.Enqueue);
        }

        return blocks;
    }

    private static bool IsWorthwhile(Group group) => group is { IsCurved: true, Binaries: > 0, Variables.Length: <= MaxVariables };

    /// <summary>Whether the row may let one curved variable decide another. Any other row on two of them is taken to link two assets.</summary>
    private bool IsTie(LinearRow row) =>
        row.Coefficients.Count <= MaxTieLength && (row.Lower == row.Upper || row.Coefficients.Indices.Count(j => !IsBinary(j)) <= 1);

    private bool IsOwn(LinearRow row) => Array.TrueForAll(row.Coefficients.Indices, j => groupOf[j] == groupOf[row.Coefficients.Indices[0]]);

    private bool IsOnBinaries(LinearRow row) => Array.TrueForAll(row.Coefficients.Indices, IsBinary);

    private bool IsBinary(int variable) => problem.Variables[variable].Kind == VariableKind.Binary;

    private void Make(int[] variables, Group[] parts)
    {
        var group = new Group(variables, parts, variables.Count(IsBinary), Array.Exists(variables, variable => curvatures[variable] > 0));
        foreach (var variable in variables)
            groupOf[variable] = group;
    }

    private sealed class Group(int[] variables, Group[] parts, int binaries, bool isCurved)
    {
        public int[] Variables => variables;

        public Group[] Parts => parts;

        public int Binaries => binaries;

        public bool IsCurved => isCurved;
    }
}
