import sys

from fracviz.cli.main import main

sys.exit(main())
