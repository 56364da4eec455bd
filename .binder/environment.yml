channels: [conda-forge]
dependencies: [openjdk=21, maven, python=3.12, jupyterlab_widgets, fonts-conda-forge]
