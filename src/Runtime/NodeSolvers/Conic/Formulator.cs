using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.Conic;

/// <summary>What a formulation does with the pieces, and with the remainder.</summary>
internal enum PieceForm
{
    /// <summary>Pieces are cones.</summary>
    Cones,

    /// <summary>Pieces get their columns and rows, and their cones are left to cuts. Each square of the remainder is a piece too.</summary>
    Linear,

    /// <summary>Pieces stay plain quadratics: the natural relaxation.</summary>
    Plain,
}

/// <summary>The program of one node, and the pieces that have a free switch there.</summary>
internal sealed record NodeFormulation(NodeProgram Node, List<NodePiece> Pieces)
{
    /// <summary>The linear part of each function, with the objective first. It holds the cost columns of the function's pieces.</summary>
    public List<ColumnExpression> Functions { get; } = [];

    /// <summary>If functions are to share the squares of single columns: by column, the piece for its square.</summary>
    public Dictionary<int, NodePiece>? SharedSquares { get; init; }
}

/// <summary>Formulates the nodes of one split problem, in time and memory that follow its nonzeros.</summary>
internal sealed class Formulator
{
    private readonly Problem problem;
    private readonly SplitFunction[] functions;
    private readonly BlockKernel?[] kernels;
    private readonly Dictionary<QuadraticTerm, SparseVector[]> squares = new(ReferenceEqualityComparer.Instance);

    public Formulator(SplitProblem split)
    {
        problem = split.Problem;
        functions = [split.Objective, .. split.QuadraticRows];
        kernels = new BlockKernel?[problem.Variables.Length];
        foreach (var function in functions)
        {
            foreach (var term in function.Remainder.Terms)
            {
                foreach (var variable in term.UsedVariables())
                    kernels[variable] = term.Kernel;
            }

            foreach (var single in function.Singles)
                kernels[single.Variable] = single.Kernel;
            foreach (var pair in function.Pairs)
            {
                kernels[pair.First] = kernels[pair.Second] = pair.Kernel;
                if (pair.Relaxation != Relaxation.Conic)
                    continue;
                ConicCheck.Require(problem.Variables[pair.First]);
                ConicCheck.Require(problem.Variables[pair.Second]);
            }
        }
    }

    public Inequalities Scratch { get; } = new();

    public NodeFormulation Formulate(Domain domain, PieceForm form, bool sharesSquares = false)
    {
        var formulation = new NodeFormulation(new(problem, domain), []) { SharedSquares = sharesSquares ? [] : null };
        if (formulation.Node.IsInfeasible)
            return formulation;

        AddLinks(formulation.Node, domain, form);
        foreach (var row in problem.Rows)
            AddRow(formulation.Node, row);
        for (var index = 0; index < functions.Length; index++)
        {
            var writer = new FunctionWriter(formulation, index, form, functions[index].Remainder, Scratch);
            if (index > 0 && problem.QuadraticRows[index - 1] is { IsCone: true } cone)
                writer.CloseAsCone(cone);
            else
                AddFunction(writer, functions[index], domain);
        }

        return formulation;
    }

    private static void AddRow(NodeProgram node, LinearRow row)
    {
        if (row.Lower == row.Upper)
        {
            node.AddZero(node.Translate(row.Coefficients, -row.Lower));
            return;
        }

        if (!double.IsNegativeInfinity(row.Lower))
            node.AddNonnegative(node.Translate(row.Coefficients, -row.Lower));
        if (!double.IsPositiveInfinity(row.Upper))
            node.AddNonnegative(node.Translate(row.Coefficients, -row.Upper).Times(-1));
    }

    private void AddLinks(NodeProgram node, Domain domain, PieceForm form)
    {
        for (var j = 0; j < kernels.Length; j++)
        {
            if (node.SwitchOf(j).IsConstant)
                continue;
            var bounds = WideBounds.Opened(Pair.OfSingle(0, domain.Lower[j], domain.Upper[j]), form);
            var link = new NodePiece(kernels[j] ?? BlockKernel.General, PieceKind.Natural, bounds)
            {
                [Local.X1] = node[j],
                [Local.Z1] = node.SwitchOf(j),
            };
            link.AddTo(node, new(), Scratch);
        }
    }

    private void AddFunction(FunctionWriter writer, SplitFunction function, Domain domain)
    {
        foreach (var single in function.Singles)
            writer.AddSingle(single, domain);
        foreach (var pair in function.Pairs)
            writer.AddPair(pair, domain, problem.Variables);
        foreach (var term in function.Remainder.Terms)
        {
            if (term is DenseTerm dense && writer.TakesProducts)
                writer.AddProducts(dense);
            else
                writer.AddSquares(squares.TryGetValue(term, out var rows) ? rows : squares[term] = [.. Squares.Of(term)]);
        }

        writer.Close();
    }
}
