using System.Collections;
using System.ComponentModel;
using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Kernels;
using OnOffQp.Numerics;

namespace OnOffQp.Building;

/// <summary>Takes a model's members one by one, checks them, and builds the problem. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModelBuilder
{
    /// <summary>What a constraint's body is taken to cost. It is the user's code, and often searches all the data.</summary>
    private const int WorkOfBody = 25_000;

    private readonly ModelScope scope;

    /// <summary>The member being built, for messages; null where they name it themselves.</summary>
    private string? member;

    private ModelBuilder(IModel model)
    {
        scope = new(model);
        Layout = new(Catalog);
        Formulation = new(Layout, Catalog);
    }

    internal Layout Layout { get; }

    internal Formulation Formulation { get; }

    private DataCatalog Catalog => scope.Catalog;

    /// <summary>The variables or block of this name. Outside a solve, as in a record's ToString, they are laid out just for the call.</summary>
    public static T Get<T>(IModel model, string name) =>
        (T)(ModelScope.Current is { } current && current.Model == model ? current : Run(model, formulate: false).scope).Members[name];

    /// <summary>Declares an index set.</summary>
    public void Index(string name, IEnumerable? keys)
    {
        member = name;
        Catalog.Add(new IndexSet(name, keys ?? throw new ModelException("the index set is null.")));
    }

    /// <summary>Declares the index set of 0 to count − 1.</summary>
    public void Index(string name, int count)
    {
        member = name;
        Index(name, count >= 0 ? Enumerable.Range(0, count) : throw new ModelException($"the number of keys is {count}, but cannot be negative."));
    }

    /// <summary>Checks and copies numbers over some index sets, or a single number.</summary>
    public void Numbers(string name, object? data, string[] sets, bool mayBeNull = false, bool mayBeInfinite = false)
    {
        var shape = Catalog.ShapeOf(sets);
        var rows = IsGiven(name, data, mayBeNull) ? DataReader.Rows(name, data!, shape, mayBeInfinite) : null;
        Catalog.Add(new DataMember(name, shape, data, rows));
    }

    /// <summary>Checks that data other than numbers has an entry for each key.</summary>
    public void Labels(string name, object? data, string[] sets, bool mayBeNull = false)
    {
        if (IsGiven(name, data, mayBeNull))
            DataReader.Entries(name, data!, Catalog.ShapeOf(sets));
    }

    /// <summary>Checks and copies a map between index sets.</summary>
    public void Map(string name, object? data, string from, string to, bool mayBeNull = false)
    {
        if (IsGiven(name, data, mayBeNull))
            Catalog.AddMap(name, data!, Catalog.Set(from), Catalog.Set(to));
    }

    /// <summary>Lays out variables.</summary>
    public void Variables(string name, VariableAttribute declaration)
    {
        member = name;
        var variables = Layout.Declare(name, declaration);
        scope.Members.Add(name, variables.Shape.Rank == 0 ? new Variable(variables.Nodes[0]) : variables);
    }

    /// <summary>Checks a block and builds its terms, which the solver will price and cut with the kernel.</summary>
    public void Block(string name, BlockAttribute declaration, BlockKernel? kernel = null)
    {
        member = name;
        var block = new Quadratic(new BlockFactory(name, declaration, kernel ?? BlockKernel.General, Layout, Catalog).Build());
        scope.Members.Add(name, block);
    }

    /// <summary>Sets the objective.</summary>
    public void Objective(string name, bool maximize, Func<Quadratic> body)
    {
        member = name;
        Formulation.SetObjective(body(), maximize);
    }

    /// <summary>Imposes what the body gives: a constraint, a sequence of them, or null.</summary>
    public void Constraint(string name, Func<object?> body) => ConstraintForEach(name, [], (_, _) => body());

    /// <summary>Imposes what the body gives for each position in one index set, or each pair of positions in two.</summary>
    public void ConstraintForEach(string name, string[] sets, Func<int, int, object?> body)
    {
        var shape = Catalog.ShapeOf(sets);
        Formulation.Rules.Add(name, []);
        for (var entry = 0; entry < shape.Count; entry++)
        {
            Interruption.Poll(WorkOfBody);
            member = shape.Label(name, entry);
            Formulation.Impose(name, member, shape.KeysOf(entry), body(entry / shape.Width, entry % shape.Width));
        }
    }

    /// <summary>The key at a position of an index set.</summary>
    public TKey Key<TKey>(string set, int position) => (TKey)Catalog.Set(set).Keys[position];

    /// <summary>Keeps an expression, so that the result can give its value.</summary>
    public void Report(string name, Func<Quadratic> body)
    {
        member = name;
        Formulation.Reported.Add(name, Formulation.Expand(body()));
    }

    internal static ModelBuilder Run(IModel model, bool formulate)
    {
        var (builder, outer) = (new ModelBuilder(model), ModelScope.Current);
        ModelScope.Current = builder.scope;
        try
        {
            model.Describe(builder);
            if (formulate)
                model.Formulate(builder);
            return builder;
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

    private bool IsGiven(string name, object? data, bool mayBeNull)
    {
        member = null;
        return data is not null || (mayBeNull ? false : throw new ModelException($"{name} is null."));
    }
}
