using System.Text.Json.Serialization;

namespace OnOffQp;

/// <summary>The form in which a relaxation is imposed at each node. All forms give the relaxation the same bound.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<RelaxationForm>))]
public enum RelaxationForm
{
    /// <summary>The solver picks: where it can, it prices each block in closed form, which is far faster than cones or cuts.</summary>
    Auto,

    /// <summary>Cones, handed to the interior-point solver.</summary>
    Cones,

    /// <summary>Linear cuts, for a dual simplex that restarts from the parent node. A search adds rounding cuts to them.</summary>
    Cuts,
}
