using System.ComponentModel;
using OnOffQp.Building;

namespace OnOffQp;

/// <summary>
/// A class marked <see cref="ModelAttribute"/>. The generator implements this; <see cref="ModelExtensions"/> has what every model can do.
/// </summary>
public interface IModel
{
    /// <summary>Hands over the index sets, data, variables and blocks. For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    void Describe(ModelBuilder model);

    /// <summary>Hands over the objective, the constraints and the expressions to report. For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    void Formulate(ModelBuilder model);
}
