namespace Oriel.Planning;

/// <summary>
/// The streaming models that are wholly on the GPU. The render thread reports changes at any time. The app's thread
/// takes them in once a frame, so that animation and the snapshot agree on which objects are shown.
/// </summary>
internal sealed class ResidentModels
{
    private readonly HashSet<Model> _resident = [];
    private readonly List<(Model Model, bool IsResident)> _changes = [];
    private readonly Lock _changesLock = new();

    /// <summary>For the render thread.</summary>
    public void Report(Model model, bool isResident)
    {
        lock (_changesLock)
        {
            _changes.Add((model, isResident));
        }
    }

    /// <summary>For the app's thread.</summary>
    public void ApplyChanges()
    {
        lock (_changesLock)
        {
            foreach (var (model, isResident) in _changes)
            {
                if (isResident)
                {
                    _resident.Add(model);
                }
                else
                {
                    _resident.Remove(model);
                }
            }

            _changes.Clear();
        }
    }

    /// <summary>Whether an object is drawn: it is enabled, and its model is not still on its way to the GPU.</summary>
    public bool Shows(SceneObject sceneObject) =>
        sceneObject.Enabled && (!sceneObject.Model.Streams || _resident.Contains(sceneObject.Model));
}
