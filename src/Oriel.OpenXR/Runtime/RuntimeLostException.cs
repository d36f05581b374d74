namespace Oriel.OpenXR;

/// <summary>The runtime or its session is gone. Everything that was made with it must be made again.</summary>
internal sealed class RuntimeLostException(string cause) : OrielException($"The OpenXR runtime was lost ({cause}).")
{
    public string Cause => cause;
}
