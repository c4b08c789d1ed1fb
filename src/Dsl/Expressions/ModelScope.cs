using OnOffQp.Data;

namespace OnOffQp.Expressions;

/// <summary>
/// The variables and blocks of one model during one build. They are kept here and not in the model's fields, so that a model can be solved
/// from several threads, changed between solves, and copied with <c>with</c>.
/// </summary>
internal sealed class ModelScope(object model)
{
    private static readonly AsyncLocal<ModelScope?> Ambient = new();

    public static ModelScope? Current
    {
        get => Ambient.Value;
        set => Ambient.Value = value;
    }

    public static DataCatalog? Data => Current?.Catalog;

    public object Model { get; } = model;

    public DataCatalog Catalog { get; } = new();

    public Dictionary<string, object> Members { get; } = [];
}
