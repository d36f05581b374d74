namespace Oriel.OpenXR;

/// <summary>Reports that the OpenXR instance or session was lost. Every handle from it must be created again.</summary>
internal sealed class RuntimeLostException(string cause) : OrielException($"The OpenXR runtime was lost ({cause}).")
{
    public string Cause => cause;
}
