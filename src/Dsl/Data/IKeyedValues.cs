using System.Collections;

namespace OnOffQp.Data;

/// <summary>Values by key that are no <see cref="IDictionary"/>: those of a result, which may be the data of the next solve.</summary>
internal interface IKeyedValues
{
    Shape Shape { get; }

    /// <summary>The values, with true as 1.</summary>
    double[] Numbers { get; }

    bool AreSwitches { get; }

    IDictionary AsDictionary();
}
