// The script of every worker of the extension. Each loads the editing features only if it is asked for one.
import { serve } from '../host/serve';

serve();
