using System.ComponentModel;
using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Kernels;
using OnOffQp.Numerics;

namespace OnOffQp.Building;

/// <summary>Takes a model's members one by one, checks them, and builds the problem. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class ModelBuilder
{
    /// <summary>What a constraint's body is taken to cost. It is the user's code, and often searches all the data.</summary>
    private const int WorkOfBody = 25_000;

    /// <summary>The member being built, for messages; null where they name it themselves.</summary>
    private string? member;

    /// <summary>The name of the objective, whose body need not run again to be reported.</summary>
    private string? objective;

    private ModelBuilder(IModel model)
    {
        Scope = new(model);
        Layout = new(Catalog);
        Formulation = new(Layout, Catalog);
    }

    internal ModelScope Scope { get; }

    internal Layout Layout { get; }

    internal Formulation Formulation { get; }

    private DataCatalog Catalog => Scope.Catalog;

    /// <summary>The variables or block of this name. Outside a solve, as in a record's ToString, they are laid out just for the call.</summary>
    public static T Get<T>(IModel model, string name) =>
        (T)(ModelScope.Current is { } current && current.Model == model ? current : Run(model, formulate: false).Scope).Members[name];

    /// <summary>Lays out variables.</summary>
    public void Variables(string name, VariableAttribute declaration)
    {
        member = name;
        var variables = Layout.Declare(name, declaration);
        Scope.Members.Add(name, variables.Shape.Rank == 0 ? new Variable(variables.Nodes[0]) : variables);
    }

    /// <summary>Checks a block and builds its terms, which the solver will price and cut with the kernel.</summary>
    public void Block(string name, BlockAttribute declaration, BlockKernel? kernel = null)
    {
        member = name;
        Scope.Members.Add(name, new BlockFactory(name, declaration, kernel ?? BlockKernel.General, Layout, Catalog).Build().Sum<Quadratic>());
    }

    /// <summary>The same, but keeps the block for each key of its other sets apart.</summary>
    public void Blocks(string name, BlockAttribute declaration, BlockKernel? kernel = null)
    {
        member = name;
        Scope.Members.Add(name, new Quadratics(new BlockFactory(name, declaration, kernel ?? BlockKernel.General, Layout, Catalog).Build()));
    }

    /// <summary>Sets the objective, unless a derived model has set its own.</summary>
    public void Objective(string name, bool maximize, Func<Quadratic> body)
    {
        member = name;
        if (Formulation.Objective is not null)
            return;
        Formulation.SetObjective(body(), maximize);
        objective = name;
    }

    /// <summary>Imposes what the body gives: a constraint, a sequence of them, or null.</summary>
    public void Constraint(string name, Func<object?> body) => ConstraintForEach(name, [], _ => body());

    /// <summary>Imposes what the body gives for each position in one index set, or each pair of positions in two.</summary>
    public void ConstraintForEach(string name, string[] sets, Func<int, int, object?> body) =>
        ConstraintForEach(name, sets, at => body(at.ElementAtOrDefault(0), at.ElementAtOrDefault(1)));

    /// <summary>Imposes what the body gives for each combination of positions in the index sets.</summary>
    public void ConstraintForEach(string name, string[] sets, Func<int[], object?> body)
    {
        var shape = Catalog.ShapeOf(sets);
        Formulation.Rules.Add(name, []);
        for (var entry = 0; entry < shape.Count; entry++)
        {
            Interruption.Poll(WorkOfBody);
            member = shape.Label(name, entry);
            Formulation.Impose(name, member, shape.KeysOf(entry), body(shape.PositionsOf(entry)));
        }
    }

    /// <summary>Keeps an expression, so that the result can give its value.</summary>
    public void Report(string name, Func<Quadratic> body)
    {
        member = name;
        Formulation.Reported[name] = (Shape.Scalar, [name == objective ? Formulation.Objective! : Formulation.Expand(body())]);
    }

    /// <summary>Keeps a block for each key, so that the result can give their values.</summary>
    public void ReportEach(string name, Quadratics blocks) =>
        Formulation.Reported[name] = (blocks.Entries.Shape, Array.ConvertAll(blocks.Entries.Nodes, Formulation.Expand));

    internal static ModelBuilder Run(IModel model, bool formulate)
    {
        var (builder, outer) = (new ModelBuilder(model), ModelScope.Current);
        ModelScope.Current = builder.Scope;
        try
        {
            model.Describe(builder);
            if (!formulate)
                return builder;
            model.Formulate(builder);
            builder.member = null;
            return builder.Formulation.Objective is null ? throw new ModelException("no member is marked [Minimize] or [Maximize].") : builder;
        }
        catch (ModelException fault)
        {
            throw new ModelException($"{model.GetType().Name}{(builder.member is null ? "" : $".{builder.member}")}: {fault.Message}", fault);
        }
        finally
        {
            ModelScope.Current = outer;
        }
    }
}
