namespace Oriel.Planning;

/// <summary>
/// The streaming models that are wholly on the GPU. The render thread writes it, and the app's thread reads it.
/// </summary>
internal sealed class ResidentModels
{
    private readonly HashSet<Model> _models = [];
    private readonly Lock _lock = new();

    public bool Contains(Model model)
    {
        lock (_lock)
        {
            return _models.Contains(model);
        }
    }

    public void Set(Model model, bool isResident)
    {
        lock (_lock)
        {
            _ = isResident ? _models.Add(model) : _models.Remove(model);
        }
    }
}
