"""Trains ECG Lens's models and cross-checks its Go code. The product itself needs no Python."""

import os

# ONNX Runtime stores a device id and uploads usage data unless this is set before it loads.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"
